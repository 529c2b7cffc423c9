import type { Rect } from '../maps/map-types.ts';
import type { Fields } from '../reading/fields.ts';
import type { Borders } from './atlas-types.ts';

/** The borders of a nine-slice with this middle, which is kept within the picture. */
export function bordersAround(middle: Rect, { width, height }: Pick<Rect, 'width' | 'height'>): Borders {
  const within = (value: number, most: number): number => Math.max(0, Math.min(value, most));
  const [left, top] = [within(middle.x, width), within(middle.y, height)];
  const right = within(width - middle.x - middle.width, width - left);
  return { left, top, right, bottom: within(height - middle.y - middle.height, height - top) };
}

export function readRect(rect: Fields): Rect {
  return { x: rect.number('x'), y: rect.number('y'), width: rect.number('w'), height: rect.number('h') };
}
