import type { Game } from '../../../../src/core/game/game.ts';
import type { Overrides } from '../../../../src/core/input/bindings.ts';
import { boundActions } from '../../../../src/core/input/bound-actions.ts';
import type { LabelOptions } from '../../../../src/core/input/labels.ts';
import { findConflicts, listBindings } from '../../../../src/core/input/list-bindings.ts';
import { rebound, type Rebinding } from '../../../../src/core/input/rebinding.ts';
import { rebindingInGame } from '../../../../src/core/input/requests.ts';
import type { Scheme } from '../../../../src/core/input/scheme.ts';
import { plain } from '../../../../src/core/values/plain.ts';
import { setIfChanged } from '../../../../src/core/world/set-if-changed.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { checkWhole, shown, suggest } from '../../../../src/errors/checks.ts';
import { Fault, GameError } from '../../../../src/errors/errors.ts';
import type { CaptureOptions, RebindOptions } from '../../../../src/features/rebinding/rebinding.ts';
import type { DeviceState } from '../../../protocol/device-state.ts';
import type { RawInput } from '../../../protocol/input.ts';
import type { Job, TickSource } from '../../jobs/job.ts';
import { NO_CAPTURE, applyCapture, type Capture, type CaptureState } from './capture-binding.ts';

/** What a tick has asked for. A `capture` of `null` calls one off. */
interface Requests {
  readonly changes: readonly (Rebinding & { readonly player?: number })[];
  readonly capture?: Capture | null;
}

const NONE: Requests = { changes: [] };

function checkName(owner: string, { slots }: Scheme, name: unknown): string {
  if (slots.has(name as string)) return name as string;
  const fix = suggest(String(name), slots.keys());
  throw new GameError(`${owner} names ${shown(name)}, which is no action or side of one.\n${fix}`);
}

function changeOf(scheme: Scheme, options: RebindOptions): Requests['changes'][number] {
  const { player } = options ?? {};
  const whose = player === undefined ? {} : { player: checkWhole('`player` of Rebind', player, 0, scheme.players - 1) };
  if (options?.name === null) return { overrides: [], ...whose };
  const change = { slot: checkName('Rebind', scheme, options?.name), bindings: options.bindings, ...whose };
  rebound(scheme, [], change);
  return change;
}

function captureOf(scheme: Scheme, options: CaptureOptions): Capture | null {
  const { name, device = 'keyboard', player = 0 } = options ?? {};
  if (name === null) return null;
  if (device !== 'keyboard' && device !== 'gamepad')
    throw new GameError(`CaptureBinding has the device ${shown(device)}.\nUse 'keyboard' or 'gamepad'.`);
  checkWhole('`player` of CaptureBinding', player, 0, scheme.players - 1);
  return { name: checkName('CaptureBinding', scheme, name), device, player };
}

/**
 * Serves a game that rebinds its own actions. What it asks for becomes raw input of the next tick, and the labels,
 * which differ from one keyboard to another, are recorded.
 */
export class GameRebinding implements TickSource {
  readonly values: readonly Tree[];
  readonly #world: World;
  readonly #scheme: Scheme;
  readonly #labels: LabelOptions;
  readonly #names: Record<'rebind' | 'capture' | 'store', string>;
  readonly #requests: Tree<Requests>;
  readonly #capture: Tree<CaptureState>;
  readonly #shown: Tree<object | null>;
  /** What `#shown` was last worked out from. */
  #basis: readonly unknown[] = [];
  #declared: object | undefined;

  constructor(world: World, game: Game, labels: LabelOptions = {}) {
    this.#world = world;
    this.#scheme = game.input;
    this.#labels = labels;
    this.#names = rebindingInGame.in(game.registry).get('')!;
    this.#requests = world.value('binding requests', NONE);
    this.#capture = world.value('binding capture', NO_CAPTURE);
    this.#shown = world.value<object | null>('bindings shown', null);
    this.values = [this.#capture, this.#shown];
    world.eventLists(this.#names.rebind);
    world.eventLists(this.#names.capture);
  }

  /** Keeps the tick's requests, since a switch of scene would drop them as events. */
  tickEnding(): void {
    const [rebinds, captures] = [this.#emitted(this.#names.rebind), this.#emitted(this.#names.capture)];
    if (rebinds.length + captures.length === 0) return this.#requests.set(NONE);
    try {
      const changes = rebinds.map((options) => changeOf(this.#scheme, options as RebindOptions));
      const capture = captures.map((options) => captureOf(this.#scheme, options as CaptureOptions)).at(-1);
      this.#requests.set(plain({ changes, capture }, 'A binding'));
    } catch (error) {
      const moment = { actor: 'conductor', stage: 'swap', tick: this.#world.tick } as const;
      throw new Fault((error as Error).message, moment, error as Error);
    }
  }

  /** Those of the last tick. */
  get requests(): Requests {
    return this.#requests.past.value;
  }

  quiet(): void {}

  open(): readonly Job[] {
    return [];
  }

  /** A new tick's raw events as the input actor is to get them. It keeps nothing outside the world, so it can be retried. */
  rewrite(given: readonly RawInput[], devices: DeviceState): RawInput[] {
    const scheme = this.#scheme;
    const { changes, capture } = this.requests;
    // A save may come from a version of the game that had other actions.
    const known = (name: string): boolean => scheme.slots.has(name);
    const first = changes
      .filter((change) => !('slot' in change) || known(change.slot))
      .map((change): RawInput => ({ type: 'rebind', change }));
    const before = this.#capture.past.value;
    const wanted = capture === undefined ? before.capture : capture;
    const state = { ...before, capture: wanted && known(wanted.name) ? wanted : null };
    const { events, overrides, state: after } = applyCapture(scheme, state, devices, given, { first });
    if (given.length > 0 || state.capture !== before.capture) setIfChanged(this.#capture, after);
    this.#show(overrides, after.capture?.name ?? null);
    return events;
  }

  deliver(): void {
    const { value } = this.#shown.now;
    if (value) this.#world.stores.get(this.#names.store)?.set(value);
  }

  /** In a match the store is the same on every machine, so it has no player's own bindings or labels. */
  showDeclared(captures: Readonly<Record<number, Capture>>): void {
    const { value } = this.#shown.now;
    if (!this.#world.stores.has(this.#names.store) || (this.#basis[0] === captures && this.#basis[1] === value)) return;
    const [capturing = null] = Object.values(captures).map(({ name }) => name);
    const waitingFor = Object.keys(captures).map(Number);
    setIfChanged(this.#shown, { actions: (this.#declared ??= this.#list([], {})), capturing, waitingFor });
    this.#basis = [captures, this.#shown.now.value];
  }

  #list(overrides: Overrides, labels: LabelOptions): object {
    const scheme = this.#scheme;
    const listed = boundActions(listBindings(scheme, overrides), findConflicts(scheme, overrides), labels);
    return Object.fromEntries(listed.map(({ name, ...rest }) => [name, rest]));
  }

  #show(overrides: Overrides, capturing: string | null): void {
    if (!this.#world.stores.has(this.#names.store)) return;
    // The input actor answers with a new copy of the overrides each time.
    const bound = JSON.stringify(overrides);
    const basis = [bound, capturing, this.#shown.now.value];
    if (basis.every((each, at) => each === this.#basis[at])) return;
    setIfChanged(this.#shown, { actions: this.#list(overrides, this.#labels), capturing });
    this.#basis = [bound, capturing, this.#shown.now.value];
  }

  #emitted(name: string): readonly unknown[] {
    const world = this.#world;
    const { update, late } = world.eventLists(name).now.value;
    return world.entered.length + update.length + late.length === 0
      ? update
      : world.enteredAs(name).concat(update, late);
  }
}
