import { GameError } from '../../errors/errors.ts';
import { MOST_FRAMES } from './atlas-limits.ts';
import type { Atlas, AtlasFrame, SheetGrid } from './atlas-types.ts';
import { DEFAULT_DURATION } from './frames.ts';

const FIX = 'Check `frameWidth`, `frameHeight`, `margin` and `spacing`.';

/** A sprite sheet as an atlas, whose frames are named by their indices. */
export function gridAtlas(
  url: string,
  size: { readonly width: number; readonly height: number },
  grid: SheetGrid,
): Atlas {
  const { frameWidth: width, frameHeight: height, margin, spacing } = grid;
  // As in Tiled and Phaser, the margin need not be there at the right and the bottom.
  const fitting = (side: number, frame: number): number => Math.floor((side - margin + spacing) / (frame + spacing));
  const [columns, rows] = [fitting(size.width, width), fitting(size.height, height)];
  const sheet = `image of ${size.width} × ${size.height}`;
  if (columns < 1 || rows < 1) throw new GameError(`no frame of ${width} × ${height} fits in the ${sheet}.\n${FIX}`);
  if (columns * rows > MOST_FRAMES) {
    throw new GameError(`its ${columns * rows} frames are over the limit of ${MOST_FRAMES}.\n${FIX}`);
  }
  const frames = Array.from({ length: columns * rows }, (_, index): AtlasFrame => {
    const x = margin + (index % columns) * (width + spacing);
    const y = margin + Math.floor(index / columns) * (height + spacing);
    const place = { page: 0, source: { x, y, width, height }, rotated: false, trim: { x: 0, y: 0 } };
    return { name: String(index), ...place, width, height, duration: DEFAULT_DURATION };
  });
  const last = frames[frames.length - 1].source;
  const [right, below] = [size.width - last.x - width, size.height - last.y - height];
  const unsupported =
    Math.max(right, below) > margin + spacing
      ? [
          `Frames of ${width} × ${height} leave ${right} pixels at the right and ${below} at the bottom of the ${sheet}. ${FIX}`,
        ]
      : [];
  return { url, pages: [{ image: url, scale: 1, ...size }], frames, animations: {}, images: [url], unsupported };
}
