import type { Assets } from '../assets/assets.ts';
import type { FrameData } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import type { MapSink } from '../maps/piece.ts';
import type { ParticleGroup } from '../particles/particle-group.ts';
import { placeParticle } from '../particles/place-particle.ts';
import { matrixOf } from '../projection/matrix.ts';
import type { Projection } from '../projection/projection.ts';
import { frameMatrix, listImage, listSprite } from './images.ts';
import { paintOf, type Listing } from './listing.ts';
import { listers } from './load-listers.ts';
import { listFill, listForm, listShape } from './shapes.ts';

function listParticles(
  listing: Listing,
  projection: Projection,
  { particles, settings }: ParticleGroup,
  assets: Assets,
): void {
  const frame = assets.frames(settings.image)?.pick(settings.frame, 0, 0, 0);
  if (!frame && settings.image !== 0) return;
  const disc = { width: 2, height: 2, radius: 1, sides: 0, outline: 0 };
  for (const particle of particles) {
    const placed = placeParticle(projection, settings, particle);
    if (!placed) continue;
    const scale = placed.width / (frame ?? disc).width;
    const matrix = matrixOf(placed.x, placed.y, placed.angle, scale, scale);
    const paint = paintOf('emitter', placed.color, placed.alpha, settings.blend);
    if (frame) listImage(listing, frameMatrix(matrix, frame, 0.5, 0.5), frame, paint);
    else listForm(listing, matrix, disc, paint);
  }
}

function mapSink(listing: Listing): MapSink {
  return {
    fill: (color, alpha) => listFill(listing, 'map', color, alpha),
    put(piece, { a, b, c, d, tx, ty }, tint, alpha) {
      const across = piece.source.width / 2;
      const down = piece.source.height / 2;
      const matrix = { a: a / across, b: b / across, c: c / down, d: d / down, e: tx, f: ty };
      listImage(listing, matrix, piece, paintOf('map', tint, alpha));
    },
  };
}

/** Lists what one space shows through a projection, from back to front. It passes over looks that have no items. */
export function listSpace(listing: Listing, frame: FrameData, projection: Projection, space?: number): void {
  const { sorted, assets } = frame;
  if (!sorted) return;
  const { steps } = sorted;
  // A step is only ever of a look that the list has.
  const rows = sorted.rows as ListRows;
  const { maps } = rows;
  for (const step of steps) {
    if (step.space !== space) continue;
    if (step.look === 'emitters') {
      listParticles(listing, projection, step.group, assets);
      continue;
    }
    for (const row of step.rows) {
      if (step.look === 'sprites') listSprite(listing, projection, rows.sprites, row, assets);
      else if (step.look === 'shapes') listShape(listing, projection, rows.shapes, row);
      else if (step.look === 'maps') assets.map(maps.look.map[row])?.trace(mapSink(listing), projection, maps, row);
      else listers[step.look]?.(listing, projection, rows, row, frame);
    }
  }
}
