import type { Bindings } from '../../src/input/bindings.ts';
import type { Performer } from '../protocol/cue.ts';
import type { InputResult, InputTask } from '../protocol/input.ts';

/** Turns the raw events since the last tick into one frame of actions. A tap within a tick is pressed and released. */
export function createInput(bindings: Bindings): Performer<InputTask, InputResult> {
  const actions = Object.keys(bindings);
  return ({ task }) => {
    const down = new Set(task.down);
    const heldNow = (): string[] => actions.filter((action) => bindings[action].some((code) => down.has(code)));
    const pressed = new Set<string>();
    const released = new Set<string>();
    let held = heldNow();
    for (const event of task.events) {
      if (event.type === 'blur') down.clear();
      else if (event.type === 'keydown') down.add(event.code);
      else down.delete(event.code);
      const before = held;
      held = heldNow();
      for (const action of held) if (!before.includes(action)) pressed.add(action);
      for (const action of before) if (!held.includes(action)) released.add(action);
    }
    return { down: [...down], frame: { held, pressed: [...pressed], released: [...released] } };
  };
}
