import { checkOptions, checkWhole, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Vec2 } from '../../math/types.ts';
import { SETTINGS, resolveBindings } from './bindings.ts';
import type {
  ActionOptions,
  Binding,
  BindingSettings,
  GamepadOptions,
  InputOptions,
  PointerOptions,
} from './options.ts';
import { MAX_PLAYERS } from './seats.ts';

/** A list of bindings that can be changed as one: an action's own, or those of one of its sides. */
export interface Slot {
  /** `jump`, or `move.left`. */
  readonly name: string;
  readonly action: string;
  readonly context: string | undefined;
  /** Which way it pushes the action's value, if it is a side. */
  readonly side: Vec2 | undefined;
  readonly settings: BindingSettings;
  readonly bindings: readonly Binding[];
}

/** A game's input options, checked and with their defaults. */
export interface Scheme {
  readonly actions: ReadonlySet<string>;
  readonly slots: ReadonlyMap<string, Slot>;
  readonly players: number;
  readonly pointer: Required<PointerOptions> | undefined;
  readonly gamepad: Required<GamepadOptions>;
}

const SIDES = {
  negative: { x: -1, y: 0 },
  positive: { x: 1, y: 0 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};
const POINTER = { doubleClickMs: 250, doubleClickDistance: 5, longPressMs: 500, dragResistance: 6, wheel: true };
const GAMEPAD = { deadZone: 0.2, triggerDeadZone: 0.1 };

function slotsOf(action: string, given: readonly Binding[] | ActionOptions): Slot[] {
  const owner = `Action "${action}"`;
  if (action.includes('@')) throw new GameError(`${owner} has an "@", which frames use to mark a player.\nRename it.`);
  if (typeof given !== 'object' || given === null) {
    throw new GameError(`${owner} is bound to ${shown(given)}.\nList its keys: ${action}: ['KeyA'].`);
  }
  const options = (Array.isArray(given) ? { bindings: given } : given) as ActionOptions;
  checkOptions(owner, options, ['bindings', 'context', ...Object.keys(SIDES), ...SETTINGS]);
  const { context, bindings = [], optional, repeat, precedence, consume, player } = options;
  if (context !== undefined && typeof context !== 'string') {
    throw new GameError(`${owner} has ${shown(context)} as its context.\nName one: context: 'menu'.`);
  }
  const shared = { action, context, settings: { optional, repeat, precedence, consume, player } };
  const sides = Object.entries(SIDES).flatMap(([name, side]) => {
    const list = options[name as keyof typeof SIDES];
    return list === undefined ? [] : [{ ...shared, name: `${action}.${name}`, side, bindings: list }];
  });
  return [{ ...shared, name: action, side: undefined, bindings }, ...sides];
}

function withDefaults<T extends object>(option: string, given: Partial<T>, defaults: T, limit: number): T {
  checkOptions(`\`${option}\``, given, Object.keys(defaults));
  const entries = Object.entries(defaults).map(([key, fallback]: [string, unknown]) => {
    const value: unknown = given[key as keyof T] ?? fallback;
    if (typeof value === typeof fallback && Number(value) >= 0 && Number(value) < limit) return [key, value];
    const range = limit === Infinity ? 'a number from 0 up' : `a number from 0 up to but not including ${limit}`;
    throw new GameError(
      `\`${option}.${key}\` is ${shown(value)}.\nUse ${typeof fallback === 'number' ? range : 'true or false'}.`,
    );
  });
  return Object.fromEntries(entries) as T;
}

export function schemeOf({ input = {}, players = 1, pointer = false, gamepad = {} }: InputOptions): Scheme {
  checkOptions("The game's `input`", input, Object.keys(input ?? {}));
  const slots = new Map<string, Slot>();
  for (const slot of Object.entries(input).flatMap(([action, given]) => slotsOf(action, given))) {
    if (slots.has(slot.name)) throw new GameError(`"${slot.name}" is both an action and a side of one.\nRename it.`);
    slots.set(slot.name, slot);
  }
  const scheme = {
    actions: new Set(Object.keys(input)),
    slots,
    players: checkWhole('`players`', players, 1, MAX_PLAYERS),
    pointer:
      pointer === false ? undefined : withDefaults('pointer', pointer === true ? {} : pointer, POINTER, Infinity),
    gamepad: withDefaults('gamepad', gamepad, GAMEPAD, 1),
  };
  resolveBindings(scheme, []);
  return scheme;
}

export function checkAction(owner: string, { actions }: Scheme, action: string): string {
  if (actions.has(action)) return action;
  const fix = suggest(String(action), actions);
  throw new GameError(`${owner} names the action ${shown(action)}, which is not in the game's \`input\`.\n${fix}`);
}

export function checkContexts({ slots }: Scheme, active: readonly string[]): void {
  const known = new Set([...slots.values()].flatMap(({ context }) => context ?? []));
  if (!Array.isArray(active)) {
    throw new GameError(`InputContexts.active is ${shown(active)}.\nList the contexts: active = ['menu'].`);
  }
  for (const name of active) {
    if (known.has(name)) continue;
    throw new GameError(
      `InputContexts.active has ${shown(name)}, which is no action's context.\n${suggest(String(name), known)}`,
    );
  }
}
