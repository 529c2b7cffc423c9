import { Blend } from '../../../src/components/looks.ts';
import type { Assets } from '../assets.ts';
import { wrap, type Lens } from '../lens.ts';
import type { QuadWriter } from '../quad-writer.ts';
import { ADDITIVE, CIRCLE, callBlend, isSeen, packColor, shiftQuad } from '../quad.ts';
import type { Cloud } from './cloud.ts';

function mixChannel(from: number, to: number, share: number, shift: number): number {
  const start = (from >> shift) & 255;
  return (start + (((to >> shift) & 255) - start) * share + 0.5) << shift;
}

function mix(from: number, to: number, share: number): number {
  return mixChannel(from, to, share, 16) | mixChannel(from, to, share, 8) | mixChannel(from, to, share, 0);
}

export function paintCloud(writer: QuadWriter, lens: Lens, { particles, settings }: Cloud, assets: Assets): void {
  const frame = assets.frames(settings.image)?.pick(settings.frame, 0, 0, 0);
  if (!frame && settings.image !== 0) return;
  const { floats, words } = writer;
  const { seconds, scale, xx, xy, yx, yy, originX, originY, surface } = lens;
  const { gravityX, gravityY, drag, size, endScale, color, endColor, alpha, endAlpha } = settings;
  const blend = callBlend(settings.blend);
  const style = (frame ? frame.style : CIRCLE) | (settings.blend === Blend.add ? ADDITIVE : 0);
  for (const particle of particles) {
    // Births run up to the newer tick, which the moment may not have reached.
    const age = seconds - particle.born;
    const share = age / particle.life;
    const opacity = alpha + (endAlpha - alpha) * share;
    if (!(age >= 0 && share < 1 && opacity > 0)) continue;
    const coasted = drag > 1e-4 ? (1 - Math.exp(-drag * age)) / drag : age;
    const fallen = drag > 1e-4 ? (age - coasted) / drag : (age * age) / 2;
    const x = particle.x + particle.speedX * coasted + gravityX * fallen;
    const y = particle.y + particle.speedY * coasted + gravityY * fallen;
    const width = size * (1 + (endScale - 1) * share) * scale;
    const at = writer.reserve(1);
    floats[at] = originX + xx * x + xy * y;
    floats[at + 1] = originY + yx * x + yy * y;
    if (frame) {
      const pixel = width / frame.width;
      floats[at + 2] = frame.halfWidth * pixel;
      floats[at + 3] = frame.halfHeight * pixel;
      floats[at + 4] = wrap(lens.angle + particle.angle + particle.spin * age);
      shiftQuad(floats, at, (frame.centerX - frame.width / 2) * pixel, (frame.centerY - frame.height / 2) * pixel);
    } else {
      floats[at + 2] = floats[at + 3] = width / 2;
      floats[at + 4] = 0;
    }
    if (!isSeen(floats, at, surface.width, surface.height)) continue;
    if (!frame) writer.useShapes(at, blend);
    words[at + 5] = packColor(endColor < 0 ? color : mix(color, endColor, share), opacity);
    words[at + 6] = style;
    words[at + 7] = frame ? frame.detail | (writer.usePicture(frame.sheet.texture, at, blend) << 28) : 0;
    writer.end = at + 8;
  }
}
