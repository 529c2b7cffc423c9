import { plain } from '../definitions/plain.ts';
import { GameError } from '../errors.ts';
import { checkOptions, shown, suggest } from '../text/names.ts';
import type { Bindings } from './bindings.ts';
import type { Input } from './view.ts';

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

/** A frame from outside, as a server gets it. Presses and releases follow from the last tick if they are left out. */
export type GivenFrame = Partial<InputFrame>;

export function checkFrame(bindings: Bindings, given: GivenFrame): GivenFrame {
  checkOptions('An input frame', given, Object.keys(EMPTY_FRAME));
  const view = inputView(bindings, () => EMPTY_FRAME);
  for (const [list, actions] of Object.entries(given)) {
    if (!Array.isArray(actions))
      throw new GameError(`\`${list}\` of an input frame is ${shown(actions)}.\nList the actions' names.`);
    for (const action of actions as string[]) view.held(action);
  }
  return plain(given, 'An input frame');
}

export function completeFrame({ held = [], ...edges }: GivenFrame, last: InputFrame): InputFrame {
  const pressed = held.filter((action) => !last.held.includes(action));
  return { held, pressed, released: last.held.filter((action) => !held.includes(action)), ...edges };
}

/** The part of a frame that outlasts its tick, and so belongs in the hash. */
export function lastingPart({ held }: InputFrame): unknown {
  return held.toSorted();
}
