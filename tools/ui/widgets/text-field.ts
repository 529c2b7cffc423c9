import { pageParts } from '../../../actors/hosts/browser/page-parts.ts';
import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { checkWhole } from '../../../src/errors/checks.ts';
import { sliceLetters } from '../../../src/index.ts';
import type { Field } from '../layout/placed.ts';
import {
  CONTROL_OPTIONS,
  checkArgument,
  checkWidgetOptions,
  type ControlOptions,
  type Widget,
} from '../layout/widget.ts';
import { inset } from '../model/box.ts';
import { labelledControl } from './labelled-control.ts';
import { letterGrid } from './letter-grid.ts';

export interface TextFieldOptions extends ControlOptions {
  /** In letters as a player sees them, so an emoji is one. 100 by default. */
  readonly maxLength?: number;
  readonly placeholder?: string;
  /** At Enter, or the grid's OK. */
  readonly onSubmit?: (text: string) => void;
  /** At Escape, once `onChange` has been given the earlier text again. */
  readonly onCancel?: () => void;
  /** What a gamepad can choose from. Capitals, digits and a few signs by default. */
  readonly letters?: string;
}

const OPTIONS = [...CONTROL_OPTIONS, 'maxLength', 'placeholder', 'onSubmit', 'onCancel', 'letters'];
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ-'.!0123456789";
/** A letter can have any number of accents, so the count of letters alone is no limit. */
const MAX_UNITS_A_LETTER = 32;

pageParts.add('text fields', async (link) =>
  (await importChunk(() => import('../page/input-elements.ts'), import.meta.url)).showInputElements(link),
);

/** One line of text, typed into a real input element on the page, or picked from a grid with a gamepad. */
export function textField(
  label: string,
  text: string,
  onChange: (text: string) => void,
  options: TextFieldOptions = {},
): Widget {
  const example = "textField('Name', hero.name, (name) => (hero.name = name))";
  checkArgument('textField()', 'label', label, 'string', example);
  checkArgument('textField()', 'text', text, 'string', example);
  checkArgument('textField()', 'handler', onChange, 'function', example);
  checkWidgetOptions('textField()', options, OPTIONS);
  const { maxLength = 100, placeholder = '', onSubmit, onCancel, letters = LETTERS } = options;
  checkWhole('`maxLength` of textField()', maxLength, 1, 10_000);
  const change = (given: string): void => {
    const line = given.slice(0, maxLength * MAX_UNITS_A_LETTER).replace(/[\n\r\t]/g, ' ');
    const next = sliceLetters(line, 0, maxLength);
    if (next !== text) onChange(next);
  };
  return labelledControl('textField', label, options, {
    shows: [text],
    fills: true,
    width: ({ theme }) => theme.size * 12,
    place({ theme }, box) {
      const { colors, gap, size, radius } = theme;
      const well = inset(box, 0, Math.round(size / 4));
      const field: Field = {
        ...{ box: well, text, placeholder, maxLength, change },
        submit: () => onSubmit?.(text),
        cancel: (before) => (change(before), onCancel?.()),
        letterGrid: (link) => letterGrid(label, field, letters, theme, link),
      };
      return {
        value: text,
        control: {
          field,
          press: (link, item) => (link.sound('confirm'), link.startEditing(link.canType ? 'type' : 'spell', item)),
        },
        paint(painter, { editing }) {
          painter.box('well', 2, well, colors.track, { radius: radius / 2 });
          if (editing === 'typing') painter.box('edge', 3, well, colors.muted, { radius: radius / 2, outline: 1 });
          painter.text('value', inset(well, gap, 0), text || placeholder, { color: text ? colors.text : colors.muted });
        },
      };
    },
  });
}
