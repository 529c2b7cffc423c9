import { isCharacter } from '../../../src/core/input/chord.ts';
import { PAD_BUTTONS } from '../../../src/core/input/controls.ts';
import type { PadState, Path, Step } from '../play/step.ts';
import { describePointer, pair, type Targets } from './describe-pointer.ts';

const MOST_PAYLOAD = 60;

function describePad({ buttons, axes }: PadState, slot: number): string[] {
  const sticks = ['PadLeftStick', 'PadRightStick'].flatMap((name, at) => {
    const [x = 0, y = 0] = axes.slice(2 * at);
    return x || y ? `${name} at ${pair({ x, y })}` : [];
  });
  const held = [...PAD_BUTTONS.filter((_, at) => buttons[at] > 0), ...sticks];
  return slot === 0 ? held : held.map((text) => `${text} of gamepad ${slot}`);
}

function describeStep(step: Step, mouse: readonly string[]): string {
  const { keys = [], pads = [], events = [] } = step;
  const emitted = events.map(({ event, payload }) => {
    const text = JSON.stringify(payload) ?? '';
    return `emit ${event}(${text.length > MOST_PAYLOAD ? `${text.slice(0, MOST_PAYLOAD)}…` : text})`;
  });
  const typed = keys.map((key) => (isCharacter(key) ? `key ${key}` : key));
  return [...emitted, ...typed, ...pads.flatMap(describePad), ...mouse].join(' + ') || 'nothing';
}

/** A line for each step: its ticks, and what is held in them. */
export function describeInput(path: Path, targets: Targets = []): string[] {
  const mouse = describePointer(path, targets);
  let next = 0;
  const spans = path.map(({ ticks }) => (ticks === 1 ? `${next++}` : `${next}-${(next += ticks) - 1}`));
  const width = spans.reduce((most, { length }) => Math.max(most, length), 0);
  return path.map((step, at) => `${spans[at].padEnd(width)}  ${describeStep(step, mouse[at])}`);
}
