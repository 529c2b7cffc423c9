import { checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { hypot } from '../../math/scalar.ts';
import { plain } from '../values/plain.ts';
import { EMPTY_FRAME, type ActionValue, type GivenFrame, type InputFrame } from './frame.ts';
import { INTERACTION_SHAPE, POINTER_SHAPE } from './interaction.ts';
import { checkAction, type Scheme } from './scheme.ts';
import { splitPlayer } from './view.ts';

/** What an item of each list looks like. */
const ITEMS: Record<keyof InputFrame, unknown> = {
  held: '',
  pressed: '',
  released: '',
  repeated: '',
  values: ['', 0, 0],
  moves: ['', 0, 0],
  keys: '',
  modifiers: '',
  keyEvents: { type: '', code: '', key: '', modifiers: [] },
  pointers: POINTER_SHAPE,
  interactions: INTERACTION_SHAPE,
  gamepads: 0,
};

/** In a model, `null` stands for an entity or none. */
function fits(value: unknown, model: unknown): boolean {
  if (model === null) return value === null || (Number.isInteger(value) && (value as number) >= 0);
  if (typeof model !== 'object')
    return typeof model === 'number' ? Number.isFinite(value) : typeof value === typeof model;
  if (typeof value !== 'object' || value === null || Array.isArray(value) !== Array.isArray(model)) return false;
  return Object.entries(model).every(([key, item]) => fits((value as Record<string, unknown>)[key], item));
}

const MAX_ITEMS = 1024;
/** A stick's value is scaled to a length of 1, which rounding may leave a little over. */
const ROUNDING = 1e-9;

const clamped = (value: number): number => Math.max(-1, Math.min(1, Number(value) || 0));

function asValue(item: ActionValue): ActionValue {
  const [action, x, y] = item;
  if (hypot(x, y) <= 1 + ROUNDING) return item;
  // Scaled down first, since the length of two huge numbers is infinite.
  const most = Math.max(Math.abs(x), Math.abs(y));
  const length = hypot(x / most, y / most);
  return [action, clamped(x / most / length), clamped(y / most / length)];
}

/** Holds a frame to what devices can give: no value longer than 1, steps of 1, and each action held or stepped once. */
export function withinRange<Frame extends GivenFrame>({ players }: Scheme, frame: Frame): Frame {
  const { held, values, moves, gamepads } = frame;
  const once = (list: readonly ActionValue[]): ActionValue[] =>
    list.filter(([action], at) => at === list.findIndex(([other]) => other === action));
  const ranged = {
    ...frame,
    ...(held && { held: [...new Set(held)] }),
    ...(values && { values: once(values).map(asValue) }),
    ...(moves && { moves: once(moves).map(([action, x, y]) => [action, Math.sign(x), Math.sign(y)]) }),
    ...(gamepads && { gamepads: gamepads.filter((seat) => Number.isInteger(seat) && seat >= 0 && seat < players) }),
  };
  return plain(ranged, 'An input frame');
}

export function checkFrame(scheme: Scheme, given: GivenFrame): GivenFrame {
  checkOptions('An input frame', given, Object.keys(EMPTY_FRAME));
  for (const [list, items] of Object.entries(given)) {
    const model = ITEMS[list as keyof InputFrame];
    if (Array.isArray(items) && items.length > MAX_ITEMS) {
      throw new GameError(`\`${list}\` of an input frame has ${items.length} items.\nList at most ${MAX_ITEMS}.`);
    }
    if (Array.isArray(items) && items.every((item) => fits(item, model))) continue;
    const fix = model === '' ? 'List names.' : `List items shaped like ${JSON.stringify(model)}.`;
    throw new GameError(
      `\`${list}\` of an input frame is ${Array.isArray(items) ? 'malformed' : shown(items)}.\n${fix}`,
    );
  }
  const { held, pressed, released, repeated, values, moves } = { ...EMPTY_FRAME, ...given };
  for (const name of [...held, ...pressed, ...released, ...repeated, ...[...values, ...moves].map(([each]) => each)]) {
    checkAction('An input frame', scheme, splitPlayer(scheme, name));
  }
  return withinRange(scheme, given);
}
