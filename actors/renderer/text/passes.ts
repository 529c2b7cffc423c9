import type { EFFECT_FIELDS } from '../../../src/features/text/effect-fields.ts';
import type { Silhouette } from './silhouette.ts';

export type Effects = Readonly<Record<keyof typeof EFFECT_FIELDS, number>>;

/** One drawing of all of a text's letters. Each outline lies under every letter, so that none covers a neighbour. */
export interface Pass {
  readonly x: number;
  readonly y: number;
  readonly alpha: number;
  /** Both are absent for the letters themselves. */
  readonly color?: number;
  readonly silhouette?: Silhouette;
}

const LETTERS: Pass = { x: 0, y: 0, alpha: 1 };

/** A length of an effect, at most the text's size. NaN is none. */
export const limited = (length: number, size: number): number => (length > 0 ? Math.min(length, size) : 0);

export const hasShadow = (x: number, y: number, blur: number, alpha: number): boolean =>
  (x !== 0 || y !== 0 || blur > 0) && alpha > 0;

/** From back to front. */
export function passesOf(effects: Effects | undefined, size: number): Pass[] {
  if (!effects) return [LETTERS];
  const { shadowX: x, shadowY: y, shadowColor, shadowAlpha } = effects;
  const [outline, blur] = [limited(effects.outline, size), limited(effects.shadowBlur, size)];
  const passes: Pass[] = [];
  if (hasShadow(x, y, blur, shadowAlpha))
    passes.push({ x, y, alpha: Math.min(1, shadowAlpha), color: shadowColor, silhouette: { outline, blur } });
  if (outline > 0) passes.push({ ...LETTERS, color: effects.outlineColor, silhouette: { outline, blur: 0 } });
  return [...passes, LETTERS];
}
