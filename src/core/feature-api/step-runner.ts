import { Fault, GameError } from '../../errors/errors.ts';
import type { AnyComponent } from '../definitions/component.ts';
import { checkEmission, type Emission } from '../definitions/event.ts';
import type { Registry } from '../definitions/registry.ts';
import type { UpdaterStage } from '../definitions/when-run.ts';
import type { View } from '../definitions/view.ts';
import type { Actor } from '../updaters/actor.ts';
import { refuseAsync } from '../values/refuse-async.ts';
import { checkQueueSize, sizeOfEvent, type QueueSize } from '../world/queue-limits.ts';
import type { Selection } from '../world/selection.ts';
import { usedTable } from '../world/find-table.ts';
import type { World } from '../world/world.ts';
import { installedFeatures, type Feature } from './feature.ts';
import { StepAccess } from './step-access.ts';
import type { Step, StepContext, StepPhase } from './step.ts';

/** What the steps need to know of a game. */
export interface StepGame {
  readonly registry: Registry;
  readonly features: readonly Feature[];
  readonly actors: readonly Actor[];
  readonly tickRate: number;
  readonly view: View;
}

interface Planned {
  readonly feature: string;
  readonly step: Step;
  readonly without: readonly AnyComponent[];
  access?: StepAccess;
  /** Absent while the world lacks a table that it selects by. */
  selection?: Selection;
  tablesSeen: number;
  /** The version of what it had touched when it last ran. */
  ranAt: number;
}

/** Runs the steps of a game's features on the world. A step costs nothing until some entity has its components. */
export class StepRunner {
  readonly #world: World;
  readonly #game: StepGame;
  readonly #phases: Record<StepPhase, Planned[]> = { move: [], advance: [], place: [], finish: [] };
  readonly #emitted = new Map<string, unknown[]>();
  readonly #queued: QueueSize = { numbers: 0, bytes: 0 };

  /** No step selects an entity that has one of `excluded`. */
  constructor(world: World, game: StepGame, excluded: readonly AnyComponent[] = []) {
    this.#world = world;
    this.#game = game;
    const features = installedFeatures(game);
    const moved = [...features.map(({ parts }) => parts), ...game.actors].flatMap(({ moves }) => moves ?? []);
    for (const { name, parts } of features) {
      for (const step of parts.steps) {
        const without = [...(step.without ?? []), ...(step.sparesMoved ? moved : []), ...excluded];
        this.#phases[step.phase].push({ feature: name, step, without, tablesSeen: 0, ranAt: -1 });
      }
    }
  }

  /** A step of `place` is passed over if nothing of its has changed, which is known only while no actor is at work. */
  run(phase: StepPhase, actorsAtWork: boolean = false): void {
    for (const planned of this.#phases[phase]) {
      if (planned.tablesSeen !== this.#world.tables.size) this.#select(planned);
      const { selection, access } = planned;
      if (!selection || !access || selection.refresh().count === 0) continue;
      if (phase === 'place' && !actorsAtWork && planned.ranAt === access.version()) continue;
      access.context.entities = selection.list.array.subarray(0, selection.count);
      access.context.tick = this.#world.tick;
      this.#call(planned, access.context);
      this.#world.did?.('step', planned.feature);
      if (phase === 'place') planned.ranAt = access.version();
    }
  }

  /** Adds what steps have emitted to a stage's events. Call it once those have taken the place of the last tick's. */
  publish(stage: UpdaterStage): void {
    if (this.#emitted.size === 0) return;
    for (const [name, payloads] of this.#emitted) {
      const lists = this.#world.events.get(name);
      lists?.set({ ...lists.now.value, [stage]: lists.now.value[stage].concat(payloads) });
    }
    this.forgetEvents();
  }

  /** For those of a tick that was given up. */
  forgetEvents(): void {
    if (this.#emitted.size > 0) this.#emitted.clear();
  }

  /** Tables are never dropped, so only a new one can change what a step selects. */
  #select(planned: Planned): void {
    const world = this.#world;
    const { step, without } = planned;
    this.#refuseClashes();
    planned.tablesSeen = world.tables.size;
    if (!step.each.every((component) => usedTable(world, component))) return;
    const { tickRate, view } = this.#game;
    const access = (planned.access ??= new StepAccess(world, {
      tickRate,
      view,
      emit: (event) => this.#emit(planned, event),
    }));
    const isUsed = (component: AnyComponent): boolean => access.table(component) !== undefined;
    planned.selection = world.selection(step.each.filter(isUsed), without.filter(isUsed));
  }

  /** A game may take the name of a component that came by itself, but not of one that it has asked for. */
  #refuseClashes(): void {
    for (const { name, parts, unlisted } of this.#game.features) {
      const lost = parts.components.find((each) => this.#world.tables.has(each.name) && !usedTable(this.#world, each));
      if (!lost || unlisted) continue;
      throw new GameError(
        `Feature "${name}" has a component named "${lost.name}", and the game uses another of that name.\nRename yours.`,
      );
    }
  }

  #call({ feature, step }: Planned, context: StepContext): void {
    this.#queued.bytes = 0;
    try {
      refuseAsync(`A step of feature "${feature}"`, step.run(context));
    } catch (thrown) {
      const cause = thrown instanceof Error ? thrown : new Error(String(thrown));
      if (cause.name === 'GameError') throw cause;
      const { tick } = this.#world;
      const message = `A step of feature "${feature}" threw in phase "${step.phase}" of tick ${tick}: ${cause.message}`;
      throw new Fault(message, { actor: 'conductor', tick }, cause);
    }
  }

  #emit({ feature, step }: Planned, emission: Emission): void {
    if (step.phase === 'place') {
      throw new GameError(
        `A step of feature "${feature}" in the phase "place" may run several times in a tick, so it cannot emit.\nEmit in "advance" or "finish".`,
      );
    }
    const { event, payload } = checkEmission('emit', emission);
    this.#queued.bytes += sizeOfEvent(payload);
    checkQueueSize(this.#queued);
    this.#world.listeners?.note(event, payload);
    if (!this.#emitted.get(event)?.push(payload)) this.#emitted.set(event, [payload]);
  }
}
