import { estimateText, measureText, type BitmapFont, type RichText } from '../../../src/index.ts';
import type { Theme } from '../model/theme.ts';

export type Words = string | RichText;

export type MeasureText = (
  text: Words,
  options?: { readonly size?: number; readonly bold?: boolean; readonly width?: number },
) => ReturnType<typeof measureText>;

const MAX_KEPT = 4096;

/** A menu is laid out in every tick, nearly always with the same words. This is only a cache. */
const kept = new WeakMap<object, Map<string, ReturnType<MeasureText>>>();

/** Exact for a bitmap font. For any other it is an estimate, since real metrics differ between systems. */
export function textMeasurer(theme: Theme, font: BitmapFont | undefined): MeasureText {
  const sizes = kept.get(font ?? theme) ?? new Map<string, ReturnType<MeasureText>>();
  kept.set(font ?? theme, sizes);
  return (text, { size = theme.size, bold = false, width = 0 } = {}) => {
    const key = JSON.stringify([size, bold, width, text]);
    let measured = sizes.get(key);
    if (!measured) {
      if (sizes.size >= MAX_KEPT) sizes.clear();
      const options = { size, bold, width };
      measured = font ? measureText(font, text, options) : estimateText(text, { ...options, font: theme.font });
      sizes.set(key, measured);
    }
    return measured;
  };
}

export function plainText(text: Words): string {
  return typeof text === 'string' ? text : text.map((run) => run.text).join('');
}
