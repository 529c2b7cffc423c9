import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { most } from '../layout/stack.ts';
import {
  CONTROL_OPTIONS,
  checkArgument,
  checkWidgetOptions,
  type ControlOptions,
  type Widget,
} from '../layout/widget.ts';
import { contains, inset, within } from '../model/box.ts';
import { labelledControl } from './labelled-control.ts';

/** One of a few strings. Left and right go round them, and so does a press. */
export function select<const T extends string>(
  label: string,
  choices: readonly T[],
  value: NoInfer<T>,
  onChange: (value: T) => void,
  options: ControlOptions = {},
): Widget {
  const example = "select('Level', ['Easy', 'Hard'], settings.level, (level) => (settings.level = level))";
  checkArgument('select()', 'label', label, 'string', example);
  if (!Array.isArray(choices) || choices.length === 0 || choices.some((choice) => typeof choice !== 'string')) {
    throw new GameError(
      `select() expects one or more strings to choose from, but got ${shown(choices)}.\nWrite ${example}.`,
    );
  }
  checkArgument('select()', 'value', value, 'string', example);
  checkArgument('select()', 'handler', onChange, 'function', example);
  checkWidgetOptions('select()', options, CONTROL_OPTIONS);
  const adjust = (by: number): void =>
    onChange(choices[(choices.indexOf(value) + by + choices.length) % choices.length]);
  return labelledControl('select', label, options, {
    shows: [choices, value],
    fills: true,
    width: ({ around, theme }) => most(choices.map((choice) => around.measureText(choice).width)) + 3 * theme.size,
    place: ({ theme: { size, colors } }, box) => ({
      value,
      control: {
        adjust,
        press(link, _, point) {
          link.sound('move');
          adjust(point && contains({ ...box, x: box.x - size, width: box.width / 2 }, point) ? -1 : 1);
        },
      },
      paint(painter, { focused }) {
        const color = focused ? colors.accent : colors.muted;
        painter.arrow('left', within(box, { width: size, height: size }, 0), color);
        painter.arrow('right', within(box, { width: size, height: size }, 1), color);
        painter.text('value', inset(box, size, 0), value, { align: 0.5 });
      },
    }),
  });
}
