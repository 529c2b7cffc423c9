import type { Color } from '../maps/map-types.ts';
import type { Fields } from '../reading/fields.ts';

/** Tiled writes `#rrggbb` or `#aarrggbb`, at times without the `#`, and nothing for a colour that is not set. */
export function readColor(fields: Fields, key: string): Color | undefined {
  const text = fields.string(key, '').trim();
  if (text === '') return undefined;
  const match = /^#?([0-9a-f]{2})?([0-9a-f]{6})$/i.exec(text);
  if (!match) throw fields.wrong(key, 'a colour such as #rrggbb or #aarrggbb');
  return { rgb: parseInt(match[2], 16), alpha: parseInt(match[1] ?? 'ff', 16) / 255 };
}

export function toCss({ rgb, alpha }: Color): string {
  return `#${(rgb * 256 + Math.round(alpha * 255)).toString(16).padStart(8, '0')}`;
}

export function multiply(a: number, b: number): number {
  const channel = (shift: number): number => Math.round((((a >> shift) & 255) * ((b >> shift) & 255)) / 255) << shift;
  return channel(16) | channel(8) | channel(0);
}
