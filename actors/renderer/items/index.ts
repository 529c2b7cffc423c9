import type { Assets } from '../assets.ts';
import type { Fonts } from '../fonts.ts';
import type { Lens } from '../lens.ts';
import type { MapSink } from '../maps/piece.ts';
import type { Cloud } from '../particles/cloud.ts';
import { placeParticle } from '../particles/place-particle.ts';
import type { Shot, Sorted } from '../scenery.ts';
import { frameMatrix, listImage, listSprite } from './images.ts';
import { matrixAt, matrixOf, paintOf, type Listing } from './listing.ts';
import { listFill, listForm, listShape } from './shapes.ts';

function listText(listing: Listing, lens: Lens, { rows, list }: Sorted, row: number, fonts: Fonts): void {
  const { look } = rows.texts;
  const [value, size] = [list.strings.value[row], look.size[row]];
  const transform = matrixAt(lens, rows.texts, row);
  if (value === '' || !(size > 0 && size < Infinity) || !listing.admit(transform, look.alpha[row])) return;
  listing.items.push({
    kind: 'text',
    ...paintOf('text', look.color[row], look.alpha[row]),
    transform,
    value,
    font: fonts.css(list.strings.font[row]),
    size,
    bold: look.bold[row] !== 0,
    anchorX: look.anchorX[row],
    anchorY: look.anchorY[row],
  });
}

function listCloud(listing: Listing, lens: Lens, { particles, settings }: Cloud, assets: Assets): void {
  const frame = assets.frames(settings.image)?.pick(settings.frame, 0, 0, 0);
  if (!frame && settings.image !== 0) return;
  const disc = { width: 2, height: 2, radius: 1, sides: 0, outline: 0 };
  for (const particle of particles) {
    const speck = placeParticle(lens, settings, particle);
    if (!speck) continue;
    const scale = speck.width / (frame ?? disc).width;
    const matrix = matrixOf(speck.x, speck.y, speck.angle, scale, scale);
    const paint = paintOf('emitter', speck.color, speck.alpha, settings.blend);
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

/** Lists what one space shows through a lens, from back to front. */
export function listSpace(listing: Listing, { sorted, assets, fonts }: Shot, lens: Lens, space?: number): void {
  if (!sorted) return;
  const { list, rows, steps } = sorted;
  const maps = { ...rows.maps, names: list.mapNames };
  for (const step of steps) {
    if (step.space !== space) continue;
    if (step.look === 'emitters') {
      listCloud(listing, lens, step.cloud, assets);
      continue;
    }
    for (const row of step.rows) {
      if (step.look === 'sprites') listSprite(listing, lens, rows.sprites, row, assets);
      else if (step.look === 'shapes') listShape(listing, lens, rows.shapes, row);
      else if (step.look === 'texts') listText(listing, lens, sorted, row, fonts);
      else assets.map(maps.look.map[row])?.trace(mapSink(listing), lens, maps, row);
    }
  }
}
