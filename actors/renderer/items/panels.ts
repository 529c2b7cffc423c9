import { placePattern } from '../panels/place-pattern.ts';
import { traceNineSlice } from '../panels/trace-nine-slice.ts';
import { listImage } from './images.ts';
import { paintOf } from './listing.ts';
import type { Listers } from './load-listers.ts';

export const LISTERS: Listers = {
  nineSlices(listing, projection, { nineSlices }, row, { assets }) {
    const { tint, alpha, blend } = nineSlices.look;
    const paint = paintOf('nineSlice', tint[row], alpha[row], blend[row]);
    traceNineSlice(projection, nineSlices, row, assets, (matrix, sheet, source) =>
      listImage(listing, matrix, { sheet, source }, paint),
    );
  },

  repeatingSprites(listing, projection, { repeatingSprites }, row, { assets }) {
    const { tint, alpha, blend } = repeatingSprites.look;
    const placed = placePattern(projection, repeatingSprites, row, assets);
    if (!placed || !listing.admit(placed.matrix, alpha[row])) return;
    const { frame, matrix: transform, tile, area } = placed;
    const { asset, image } = frame.sheet;
    const paint = paintOf('repeatingSprite', tint[row], alpha[row], blend[row]);
    listing.items.push({
      kind: 'pattern',
      ...paint,
      transform,
      asset,
      image,
      source: frame.source,
      tile,
      area,
    });
  },
};
