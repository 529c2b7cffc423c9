import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { RichText } from '../../../src/index.ts';
import { plainText, type Words } from '../layout/text-sizes.ts';
import { WIDGET_OPTIONS, checkChoice, checkWidgetOptions, type Widget, type WidgetOptions } from '../layout/widget.ts';
import { within } from '../model/box.ts';

export type TextSide = 'left' | 'center' | 'right';

export interface LabelOptions extends WidgetOptions {
  readonly size?: number;
  readonly color?: number;
  readonly bold?: boolean;
  readonly align?: TextSide;
}

const OPTIONS = [...WIDGET_OPTIONS, 'size', 'color', 'bold', 'align'];
const SIDES = ['left', 'center', 'right'];

export function shareOf(owner: string, side: TextSide): number {
  checkChoice(owner, 'align', side, SIDES);
  return SIDES.indexOf(side) / 2;
}

export function isWords(text: unknown): text is Words {
  return typeof text === 'string' || (Array.isArray(text) && text.every((run) => typeof run?.text === 'string'));
}

/** Text, which wraps to the room that it has. */
export function label(text: string | number | RichText, options: LabelOptions = {}): Widget {
  checkWidgetOptions('label()', options, OPTIONS);
  const words = typeof text === 'number' ? String(text) : text;
  if (!isWords(words))
    throw new GameError(`label() expects text, but got ${shown(text)}.\nPass a string, or rich\`…\`.`);
  const { size, color, bold, anchor = '' } = options;
  const align = shareOf(
    'label()',
    options.align ?? (anchor.endsWith('left') || !anchor ? 'left' : anchor.endsWith('right') ? 'right' : 'center'),
  );
  return {
    kind: 'widget',
    shows: ['label', words],
    options,
    measure: ({ around }, room) => around.measureText(words, { size, bold, width: Math.max(1, room) }),
    place(layout, box) {
      const { height, lines } = layout.around.measureText(words, { size, bold, width: Math.max(1, box.width) });
      const paint = { size, color, bold, align, lines: lines.length, outlined: !layout.scope.enclosed };
      layout.add({
        kind: 'label',
        label: plainText(words),
        ...{ box, options },
        paint: (painter) => painter.text('text', within(box, { width: box.width, height }, 0), words, paint),
      });
    },
  };
}
