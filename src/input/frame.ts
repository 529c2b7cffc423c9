import type { Input } from '../definitions/context.ts';
import { GameError } from '../errors.ts';
import { shown, suggest } from '../text/names.ts';
import type { Bindings } from './bindings.ts';

/** All the input that one tick sees, as lists of actions. */
export interface InputFrame {
  readonly held: readonly string[];
  readonly pressed: readonly string[];
  readonly released: readonly string[];
}

export const EMPTY_FRAME: InputFrame = { held: [], pressed: [], released: [] };

/** The frame that follows when nothing happens: the same object, unless it had a press or a release. */
export function quietFrame(last: InputFrame): InputFrame {
  return last.pressed.length + last.released.length === 0 ? last : { ...EMPTY_FRAME, held: last.held };
}

export function inputView(bindings: Bindings, frame: () => InputFrame): Input {
  const ask = (list: keyof InputFrame) => (action: string) => {
    if (Object.hasOwn(bindings, action)) return frame()[list].includes(action);
    const fix = suggest(String(action), Object.keys(bindings));
    throw new GameError(
      `input.${list}() names the action ${shown(action)}, which is not in the game's \`input\`.\n${fix}`,
    );
  };
  return { held: ask('held'), pressed: ask('pressed'), released: ask('released') };
}
