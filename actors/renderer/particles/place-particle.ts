import { wrap, type Projection } from '../projection/projection.ts';
import type { Particle, Settings } from './particle-group.ts';

/** A particle at a moment, in the device pixels of a viewport. */
export interface PlacedParticle {
  x: number;
  y: number;
  width: number;
  angle: number;
  color: number;
  alpha: number;
}

const placed: PlacedParticle = { x: 0, y: 0, width: 0, angle: 0, color: 0, alpha: 0 };

function mixChannel(from: number, to: number, share: number, shift: number): number {
  const start = (from >> shift) & 255;
  return (start + (((to >> shift) & 255) - start) * share + 0.5) << shift;
}

function mix(from: number, to: number, share: number): number {
  return mixChannel(from, to, share, 16) | mixChannel(from, to, share, 8) | mixChannel(from, to, share, 0);
}

/** Undefined for one that is not to be seen at the moment. A result lasts until the next call. */
export function placeParticle(
  projection: Projection,
  settings: Settings,
  particle: Particle,
): Readonly<PlacedParticle> | undefined {
  const { damping, color, endColor, alpha } = settings;
  // Births run up to the newer tick, which the moment may not have reached.
  const age = projection.seconds - particle.born;
  const share = age / particle.life;
  placed.alpha = alpha + (settings.endAlpha - alpha) * share;
  if (!(age >= 0 && share < 1 && placed.alpha > 0)) return undefined;
  const coasted = damping > 1e-4 ? (1 - Math.exp(-damping * age)) / damping : age;
  const fallen = damping > 1e-4 ? (age - coasted) / damping : (age * age) / 2;
  const x = particle.x + particle.speedX * coasted + settings.gravityX * fallen;
  const y = particle.y + particle.speedY * coasted + settings.gravityY * fallen;
  placed.x = projection.originX + projection.xx * x + projection.xy * y;
  placed.y = projection.originY + projection.yx * x + projection.yy * y;
  placed.width = settings.size * (1 + (settings.endScale - 1) * share) * projection.scale;
  placed.angle = settings.image === 0 ? 0 : wrap(projection.angle + particle.angle + particle.spin * age);
  placed.color = endColor < 0 ? color : mix(color, endColor, share);
  return placed;
}
