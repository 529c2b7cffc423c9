import { Blend } from '../../../src/components/looks.ts';
import type { Assets } from '../assets.ts';
import type { Lens } from '../lens.ts';
import type { Cloud } from '../particles/cloud.ts';
import { placeParticle } from '../particles/place-particle.ts';
import type { QuadWriter } from './quad-writer.ts';
import { ADDITIVE, CIRCLE, callBlend, detailOf, isSeen, packColor, shiftQuad, styleOf } from './quad.ts';
import type { Textures } from './textures.ts';

export function paintCloud(writer: QuadWriter, lens: Lens, cloud: Cloud, assets: Assets, textures: Textures): void {
  const { particles, settings } = cloud;
  const frame = assets.frames(settings.image)?.pick(settings.frame, 0, 0, 0);
  if (!frame && settings.image !== 0) return;
  const { floats, words } = writer;
  const blend = callBlend(settings.blend);
  const style = (frame ? styleOf(frame.source, frame.rotated) : CIRCLE) | (settings.blend === Blend.add ? ADDITIVE : 0);
  const detail = frame ? detailOf(frame.source) : 0;
  const texture = frame && textures.of(frame.sheet);
  for (const particle of particles) {
    const speck = placeParticle(lens, settings, particle);
    if (!speck) continue;
    const at = writer.reserve(1);
    floats[at] = speck.x;
    floats[at + 1] = speck.y;
    floats[at + 4] = speck.angle;
    if (frame) {
      const pixel = speck.width / frame.width;
      floats[at + 2] = frame.halfWidth * pixel;
      floats[at + 3] = frame.halfHeight * pixel;
      shiftQuad(floats, at, (frame.centerX - frame.width / 2) * pixel, (frame.centerY - frame.height / 2) * pixel);
    } else {
      floats[at + 2] = floats[at + 3] = speck.width / 2;
    }
    if (!isSeen(floats, at, lens.surface.width, lens.surface.height)) continue;
    if (!texture) writer.useShapes(at, blend);
    words[at + 5] = packColor(speck.color, speck.alpha);
    words[at + 6] = style;
    words[at + 7] = texture ? detail | (writer.usePicture(texture, at, blend) << 28) : 0;
    writer.end = at + 8;
  }
}
