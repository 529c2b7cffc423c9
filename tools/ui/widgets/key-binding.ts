import { controlOf } from '../../../src/core/input/bound-actions.ts';
import { PAD_STICKS, isPadControl } from '../../../src/core/input/controls.ts';
import { shown, suggest } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { CaptureBinding } from '../../../src/index.ts';
import type { Layout, Surroundings } from '../layout/layout.ts';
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
  /** Whose keys: 0 by default. Online they are those of the player who presses it. */
  readonly player?: number;
}

const OPTIONS = [...CONTROL_OPTIONS, 'device', 'player'];

const STICKS: readonly string[] = PAD_STICKS.flat();
const SIDES = ['negative', 'positive', 'up', 'down', 'left', 'right'];

function checkAction(action: string, actions: Surroundings['actions']): void {
  const refuse = (what: string, fix: string): never => {
    throw new GameError(`keyBinding() names ${shown(action)}, which is ${what}.\n${fix}`);
  };
  if (!Object.hasOwn(actions, action))
    refuse('no action or side of one', suggest(String(action), Object.keys(actions)));
  const sides = SIDES.map((side) => `${action}.${side}`).filter((name) => Object.hasOwn(actions, name));
  if (sides.length > 0)
    refuse('a whole axis or vector', `Give each side a keyBinding() of its own: ${sides.map(shown).join(', ')}.`);
  const controls = actions[action].bindings.map(controlOf);
  if (!action.includes('.') && controls.length > 0 && controls.every((control) => STICKS.includes(control)))
    refuse(
      'a whole axis or vector',
      "Give it sides in the game's `input`, such as `left` and `right`, and name those.",
    );
}

/** Shows what an action, or a side such as `'walk.up'`, is bound to. Once pressed, it binds the next key or button. */
export function keyBinding(label: string, action: string, options: KeyBindingOptions = {}): Widget {
  checkArgument('keyBinding()', 'label', label, 'string', "keyBinding('Jump', 'jump')");
  checkWidgetOptions('keyBinding()', options, OPTIONS);
  const { device = 'keyboard', player = 0 } = options;
  checkChoice('keyBinding()', 'device', device, ['keyboard', 'gamepad']);
  const read = ({
    around: { actions, online },
    theme: { words },
  }: Layout): { text: string; prompt: string; clashes: boolean } => {
    checkAction(action, actions);
    const prompt = device === 'gamepad' ? words.pressButton : words.pressKey;
    // Each player's keys stay on that player's machine.
    if (online) return { text: '…', prompt, clashes: false };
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
      prompt,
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
            link.emit(CaptureBinding({ name: action, device, player: link.seat ?? player }));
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
