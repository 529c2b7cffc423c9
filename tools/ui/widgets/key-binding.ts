import { isPadControl } from '../../../src/core/input/controls.ts';
import { shown, suggest } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { CaptureBinding } from '../../../src/index.ts';
import type { Layout } from '../layout/layout.ts';
import { most } from '../layout/stack.ts';
import {
  CONTROL_OPTIONS,
  checkArgument,
  checkChoice,
  checkWidgetOptions,
  type ControlOptions,
  type Widget,
} from '../layout/widget.ts';
import { labelledControl } from './labelled-control.ts';

export interface KeyBindingOptions extends ControlOptions {
  /** `'keyboard'` by default. */
  readonly device?: 'keyboard' | 'gamepad';
  /** Whose keys: 0 by default. */
  readonly player?: number;
}

const OPTIONS = [...CONTROL_OPTIONS, 'device', 'player'];

/** Shows what an action, or a side such as `'walk.up'`, is bound to. Once pressed, it binds the next key or button. */
export function keyBinding(label: string, action: string, options: KeyBindingOptions = {}): Widget {
  checkArgument('keyBinding()', 'label', label, 'string', "keyBinding('Jump', 'jump')");
  checkWidgetOptions('keyBinding()', options, OPTIONS);
  const { device = 'keyboard', player = 0 } = options;
  checkChoice('keyBinding()', 'device', device, ['keyboard', 'gamepad']);
  const read = ({
    around: { actions },
    theme: { words },
  }: Layout): { text: string; prompt: string; clashes: boolean } => {
    if (!Object.hasOwn(actions, action)) {
      throw new GameError(
        `keyBinding() names ${shown(action)}, which is no action or side of one.\n${suggest(String(action), Object.keys(actions))}`,
      );
    }
    const own = (name: string): string[] =>
      actions[name].labels.filter((_, index) => {
        const binding = actions[name].bindings[index];
        const { control, player: owner = player } =
          typeof binding === 'string' ? { control: binding, player: undefined } : binding;
        return isPadControl(control) === (device === 'gamepad') && owner === player;
      });
    const labels = own(action);

    return {
      text: labels.join(', ') || words.unbound,
      prompt: device === 'gamepad' ? words.pressButton : words.pressKey,
      clashes: actions[action].conflicts.some((other) => own(other).some((each) => labels.includes(each))),
    };
  };
  return labelledControl('keyBinding', label, options, {
    shows: [action],
    fills: true,
    width(layout) {
      const { text, prompt } = read(layout);
      return most([text, prompt].map((each) => layout.around.measureText(each).width));
    },
    place(layout, box) {
      const { text, prompt, clashes } = read(layout);
      const { accent, warning, muted } = layout.theme.colors;
      return {
        value: text,
        control: {
          press(link, item) {
            link.sound('confirm');
            link.emit(CaptureBinding({ name: action, device, player }));
            link.startEditing('capture', item);
          },
        },
        paint(painter, { editing }) {
          const waits = editing === 'capturing';
          painter.text('value', box, waits ? prompt : text, {
            align: 1,
            color: waits ? accent : clashes ? warning : muted,
          });
        },
      };
    },
  });
}
