import { wrap, type Lens } from '../lens.ts';
import type { Particle, Settings } from './cloud.ts';

/** A particle at a moment, in the device pixels of a viewport. */
export interface Speck {
  x: number;
  y: number;
  width: number;
  angle: number;
  color: number;
  alpha: number;
}

const speck: Speck = { x: 0, y: 0, width: 0, angle: 0, color: 0, alpha: 0 };

function mixChannel(from: number, to: number, share: number, shift: number): number {
  const start = (from >> shift) & 255;
  return (start + (((to >> shift) & 255) - start) * share + 0.5) << shift;
}

function mix(from: number, to: number, share: number): number {
  return mixChannel(from, to, share, 16) | mixChannel(from, to, share, 8) | mixChannel(from, to, share, 0);
}

/** Undefined for one that is not to be seen at the moment. A result lasts until the next call. */
export function placeParticle(lens: Lens, settings: Settings, particle: Particle): Readonly<Speck> | undefined {
  const { damping, color, endColor, alpha } = settings;
  // Births run up to the newer tick, which the moment may not have reached.
  const age = lens.seconds - particle.born;
  const share = age / particle.life;
  speck.alpha = alpha + (settings.endAlpha - alpha) * share;
  if (!(age >= 0 && share < 1 && speck.alpha > 0)) return undefined;
  const coasted = damping > 1e-4 ? (1 - Math.exp(-damping * age)) / damping : age;
  const fallen = damping > 1e-4 ? (age - coasted) / damping : (age * age) / 2;
  const x = particle.x + particle.speedX * coasted + settings.gravityX * fallen;
  const y = particle.y + particle.speedY * coasted + settings.gravityY * fallen;
  speck.x = lens.originX + lens.xx * x + lens.xy * y;
  speck.y = lens.originY + lens.yx * x + lens.yy * y;
  speck.width = settings.size * (1 + (settings.endScale - 1) * share) * lens.scale;
  speck.angle = settings.image === 0 ? 0 : wrap(lens.angle + particle.angle + particle.spin * age);
  speck.color = endColor < 0 ? color : mix(color, endColor, share);
  return speck;
}
