import { Blend } from '../../../src/features/drawing/blend.ts';
import type { Assets } from '../assets/assets.ts';
import type { ParticleStep } from '../frame/frame-builder.ts';
import type { ParticleGroup } from '../particles/particle-group.ts';
import { placeParticle } from '../particles/place-particle.ts';
import type { Projection } from '../projection/projection.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { pictureShader } from './picture-shader.ts';
import type { QuadWriter } from './quad-writer.ts';
import { ADDITIVE, CIRCLE, callBlend, detailOf, isSeen, packColor, shiftQuad, styleOf } from './quad.ts';
import type { Textures } from './textures.ts';

function paintParticles(
  writer: QuadWriter,
  projection: Projection,
  group: ParticleGroup,
  assets: Assets,
  textures: Textures,
): void {
  const { particles, settings } = group;
  const frame = assets.frames(settings.image)?.pick(settings.frame, 0, 0, 0);
  if (!frame && settings.image !== 0) return;
  const { floats, words } = writer;
  const blend = callBlend(settings.blend);
  const style = (frame ? styleOf(frame.source, frame.rotated) : CIRCLE) | (settings.blend === Blend.add ? ADDITIVE : 0);
  const detail = frame ? detailOf(frame.source) : 0;
  const texture = frame && textures.of(frame.sheet);
  for (const particle of particles) {
    const placed = placeParticle(projection, settings, particle);
    if (!placed) continue;
    const at = writer.reserve(1);
    floats[at] = placed.x;
    floats[at + 1] = placed.y;
    floats[at + 4] = placed.angle;
    if (frame) {
      const pixel = placed.width / frame.width;
      floats[at + 2] = frame.halfWidth * pixel;
      floats[at + 3] = frame.halfHeight * pixel;
      shiftQuad(floats, at, (frame.centerX - frame.width / 2) * pixel, (frame.centerY - frame.height / 2) * pixel);
    } else {
      floats[at + 2] = floats[at + 3] = placed.width / 2;
    }
    if (!isSeen(floats, at, projection.surface.width, projection.surface.height)) continue;
    if (!texture) writer.useShapes(at, blend);
    words[at + 5] = packColor(placed.color, placed.alpha);
    words[at + 6] = style;
    words[at + 7] = texture ? detail | (writer.usePicture(texture, at, blend) << 28) : 0;
    writer.end = at + 8;
  }
}

export function createPainter({ writer, drawer, textures }: PaintTools): LookPainter<ParticleStep> {
  drawer.pictureShader = pictureShader;
  return {
    paint: ({ group }, _, projection, { assets }) => paintParticles(writer, projection, group, assets, textures),
  };
}
