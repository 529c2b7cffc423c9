import { traceGlyphs } from '../../../src/features/text/layout/bitmap-ruler.ts';
import { matrixAt } from '../projection/matrix.ts';
import { LineCache } from '../text/line-cache.ts';
import { passesOf } from '../text/passes.ts';
import { spellNumber, spelling, symbolsOf } from '../text/spell-number.ts';
import { LINE_HEIGHT } from '../text/text-layout.ts';
import { isStyled, traceBitmapStretch, traceText } from '../text/trace-text.ts';
import type { Listers } from './load-listers.ts';
import { listPlainText } from './plain-text.ts';
import { textSink } from './text-sink.ts';

export const LISTERS: Listers = {
  texts(listing, projection, rows, row, frame) {
    if (!isStyled(rows.texts, row, frame)) return listPlainText(listing, projection, rows, row, frame);
    traceText(textSink(listing, projection, matrixAt(projection, rows.texts, row)), frame, rows.texts, row);
  },

  numbers(listing, projection, { numbers }, row, frame) {
    const { look, values } = numbers;
    const [size, alpha, bold] = [look.size[row], Math.min(1, look.alpha[row]), look.bold[row] !== 0];
    const [prefix, suffix, family] = values.formats[values.format[row]];
    const symbols = symbolsOf(prefix, suffix);
    let text = '';
    for (let at = spellNumber(look.value[row], look.decimals[row]); at < spelling.length; at++)
      text += symbols[spelling[at]];
    if (text === '' || !(alpha > 0 && size > 0 && size < Infinity)) return;
    const effects = {
      ...{ outline: look.outline[row], outlineColor: look.outlineColor[row] },
      ...{ shadowX: look.shadowX[row], shadowY: look.shadowY[row], shadowBlur: look.shadowBlur[row] },
      ...{ shadowColor: look.shadowColor[row], shadowAlpha: look.shadowAlpha[row] },
    };
    const sink = textSink(listing, projection, matrixAt(projection, numbers, row));
    const bitmap = frame.fonts.bitmap(family);
    if (bitmap) {
      LineCache.of(frame);
      const scale = size / bitmap.font.size;
      const width = traceGlyphs(bitmap.font, text, bold) * scale;
      sink.begin(-look.anchorX[row] * width, -look.anchorY[row] * bitmap.font.lineHeight * scale);
      const stretch = { text, x: 0, y: 0, bold, color: look.color[row] };
      for (const pass of passesOf(effects, size)) traceBitmapStretch(sink, bitmap, size, stretch, pass, alpha);
      return;
    }
    const letters = { value: text, font: frame.fonts.css(family), size, bold, anchorX: look.anchorX[row] };
    sink.begin(0, -look.anchorY[row] * LINE_HEIGHT * size);
    for (const { x, y, silhouette, color = look.color[row], alpha: share } of passesOf(effects, size))
      sink.letters(x, y, silhouette ? { ...letters, silhouette } : letters, color, alpha * share);
  },
};
