import type { TextItem } from '../../protocol/renderer.ts';

export const LINE_HEIGHT = 1.2;
/** That of a font which rises 0.9 of its size above the baseline, and falls 0.2 below. */
const COMMON_DROP = 0.35;
/** Marks that are stacked further than this many times the size are cut off. */
const MAX_OVERHANG = 8;

/** What decides a text's pixels, apart from its colour. */
export interface Lettering {
  readonly value: string;
  readonly font: string;
  readonly bold: boolean;
  /** In device pixels. */
  readonly size: number;
  /** Where a short line sits: 0 is left and 1 right. */
  readonly align: number;
  /** In device pixels. */
  readonly silhouette?: TextItem['silhouette'];
}

/** The box of a text's lines, to which an anchor refers, and each line's whole pixels from its top left. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly lines: readonly { readonly text: string; readonly left: number; readonly baseline: number }[];
  readonly metrics: readonly TextMetrics[];
}

/** The box of what is drawn, from the corner of the lines' box. */
interface Ink extends Readonly<Record<'left' | 'top' | 'right' | 'bottom', number>> {
  /** How far it reaches beyond that box on any side, as stacked accents do. */
  readonly overhang: number;
}

export function alignOf(value: string, anchorX: number): number {
  return value.includes('\n') ? Math.min(1, Math.max(0, anchorX)) : 0;
}

export function setFont(
  context: OffscreenCanvasRenderingContext2D,
  { font, bold, size }: Pick<Lettering, 'font' | 'bold' | 'size'>,
): void {
  // A canvas ignores a font that it cannot parse, which leaves the first of these.
  for (const family of ['sans-serif', font]) context.font = `${bold ? 'bold ' : ''}${size.toFixed(3)}px ${family}`;
}

/** From the middle of a line down to its baseline. A canvas draws nothing at NaN, so a font with no metrics gets common ones. */
function baselineDrop(metrics: TextMetrics, size: number): number {
  // eslint-disable-next-line stagecue/browser-floor -- without them this is NaN
  const drop = (metrics.fontBoundingBoxAscent - metrics.fontBoundingBoxDescent) / 2;
  return Number.isFinite(drop) ? drop : COMMON_DROP * size;
}

/** Leaves the context set to the text's font. */
export function layOut(context: OffscreenCanvasRenderingContext2D, style: Lettering): Layout {
  const { value, size, align } = style;
  setFont(context, style);
  const texts = value.split(/\r?\n/);
  const metrics = texts.map((text) => context.measureText(text));
  const widths = metrics.map(({ width }, index) => (Number.isFinite(width) ? width : texts[index].length * size));
  const width = widths.reduce((widest, line) => Math.max(widest, line), 0);
  const drop = baselineDrop(metrics[0], size);
  const lines = texts.map((text, index) => ({
    text,
    left: Math.round((width - widths[index]) * align),
    baseline: Math.round((index + 0.5) * size * LINE_HEIGHT + drop),
  }));
  return { width, height: texts.length * size * LINE_HEIGHT, lines, metrics };
}

export function inkOf({ width, height, lines, metrics }: Layout, size: number): Ink {
  const ink = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const reach = (measured: number, usual: number): number =>
    Number.isFinite(measured) ? Math.min(measured, usual + MAX_OVERHANG * size) : usual + size / 4;
  lines.forEach(({ left, baseline }, index) => {
    ink.left = Math.min(ink.left, left - reach(metrics[index].actualBoundingBoxLeft, 0));
    ink.top = Math.min(ink.top, baseline - reach(metrics[index].actualBoundingBoxAscent, size));
    ink.right = Math.max(ink.right, left + reach(metrics[index].actualBoundingBoxRight, width - left));
    ink.bottom = Math.max(ink.bottom, baseline + reach(metrics[index].actualBoundingBoxDescent, 0));
  });
  const overhang = Math.max(size / 4, -ink.left, -ink.top, ink.right - width, ink.bottom - height);
  return { ...ink, overhang };
}
