import type { Game } from '../../../src/core/game/game.ts';
import type { History } from '../../../src/core/record/history.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import type { Patch } from '../../../src/core/values/patches.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { Vec2 } from '../../../src/math/index.ts';
import type { EntityId } from '../../protocol/changes.ts';
import type { ActorPlacement } from '../../protocol/placement.ts';
import type { Trace } from '../jobs/trace.ts';
import type { MapChanges } from '../maps/map-changes.ts';
import type { AdaptivePlacement } from '../placement/adaptive.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';
import { FaultInjector, type InjectorSlot } from '../supervision/fault-injector.ts';
import type { Supervisors } from '../supervision/supervisors.ts';
import type { EngineDriver } from '../tick/engine-driver.ts';
import type { FrameDriver } from '../tick/frame-driver.ts';
import { adviceOn } from './advice.ts';
import { debugShapesOf, pick, type DebugShapes } from './debug-shapes.ts';
import { entityPage, valuesOf, type ComponentValues, type EntityPage } from './entities.ts';
import { MachineWatch, type MachineStep } from './machines.ts';
import { newsOfMap, type MapNews } from './maps.ts';
import { placesOfActors, type ActorPlace } from './places.ts';
import { quadtreeLeaves } from './quadtree-leaves.ts';

/** What has happened since the inspector last asked. */
export interface News {
  readonly tick: number;
  readonly kept: readonly [first: number, last: number];
  readonly machines: Readonly<Record<string, MachineStep>>;
  readonly steps: readonly MachineStep[];
  /** The actors that the barrier has cued and not heard from, and those it has yet to cue. */
  readonly barrier: { readonly cued: readonly string[]; readonly next: readonly string[] };
  /** The trace as JSON, which travels several times as fast as its many small objects. */
  readonly events: string;
  readonly error?: string;
}

export interface StoreNews {
  readonly name: string;
  readonly value: object;
  /** Its latest patches, oldest first. */
  readonly patches: readonly Patch[];
}

export interface InspectionOptions {
  readonly game: Game;
  readonly world: World;
  readonly history: History;
  readonly placement: ActorPlacement;
  readonly adaptive: AdaptivePlacement | undefined;
  readonly maps: MapChanges | undefined;
  readonly scenes: Pick<SceneSwitcher, 'overlays'>;
  readonly engine: EngineDriver;
  readonly driver: FrameDriver;
  readonly supervisors: Supervisors;
  readonly injector: InjectorSlot;
  readonly trace: Trace;
}

const PATCHES_SHOWN = 6;

/** The conductor's side of the inspector. It is loaded when that first opens, and does nothing while it is closed. */
export class Inspection {
  readonly #options: InspectionOptions;
  #machines: MachineWatch | undefined;

  constructor(options: InspectionOptions) {
    this.#options = options;
  }

  /** `slowMs` holds each answer back, so that a barrier can be watched. `forward` asks for every step of every machine. */
  news({ slowMs, forward }: { slowMs: number; forward: boolean }): News {
    const { world, history, driver, trace, injector } = this.#options;
    const machines = (this.#machines ??= this.#watch());
    machines.forwarding = forward;
    (injector.current ??= new FaultInjector(driver.deliver)).slowMs = slowMs;
    return {
      tick: world.tick,
      kept: [history.first, history.end],
      machines: machines.latest,
      steps: machines.take(),
      barrier: driver.barrier?.progress() ?? { cued: [], next: [] },
      events: JSON.stringify(trace.take(true)),
      error: (this.#options.engine.actor.getSnapshot().context.error as Error | undefined)?.message,
    };
  }

  close(): void {
    const { trace, injector, supervisors } = this.#options;
    this.#machines?.close();
    this.#machines = undefined;
    supervisors.watch(undefined);
    if (injector.current) injector.current.slowMs = 0;
    trace.take(false);
  }

  /** Whether an updater had a job in the stage that has just run. */
  ran(updater: string): boolean {
    return this.#options.driver.jobs.some((job) => job.updater === updater);
  }

  advice(): [key: string, message: string][] {
    return adviceOn(this.#options.world, this.#options.game);
  }

  places(): readonly (readonly string[])[] {
    return this.#options.placement.places;
  }

  actors(): ActorPlace[] {
    const { placement, adaptive, world, scenes } = this.#options;
    return placesOfActors(placement, adaptive, [world.scene.past.value, ...scenes.overlays]);
  }

  components(): string[] {
    return [...this.#options.world.tables.keys()].sort();
  }

  entities(component: string, from: number, count: number): EntityPage {
    return entityPage(this.#options.world, this.#options.engine.stableSide, component, from, count);
  }

  entity(entity: Entity): ComponentValues[] {
    return valuesOf(this.#options.world, this.#options.engine.stableSide, entity);
  }

  has({ entity, generation }: EntityId): boolean {
    return this.#options.world.slots.generations[this.#options.engine.stableSide].array[entity] === generation;
  }

  stores(): StoreNews[] {
    return [...this.#options.world.stores].map(([name, tree]) => {
      const patchedValue = tree[this.#options.engine.stableSide];
      return { name, value: patchedValue.value, patches: patchedValue.latest(PATCHES_SHOWN) };
    });
  }

  /** The maps of the scenes in use, in a game that uses `tiles`. */
  maps(): MapNews[] {
    const { maps, engine } = this.#options;
    return [...(maps?.maps.values() ?? [])].flatMap((map) => newsOfMap(map, engine.stableSide));
  }

  /** One of the engine's own values, if the game has it. */
  value(name: string): unknown {
    return this.#options.world.values.get(name)?.tree[this.#options.engine.stableSide].value;
  }

  debugShapes(
    wanted: { colliders: boolean; contacts: boolean; quadtree: boolean },
    selected?: Entity,
    viewer?: number,
  ): DebugShapes & { leaves: Float32Array } {
    const { world, game } = this.#options;
    return {
      ...debugShapesOf(world, game, wanted, selected, viewer),
      leaves: wanted.quadtree ? quadtreeLeaves(world, game) : new Float32Array(0),
    };
  }

  pick(point: Vec2, viewer?: number): EntityId | undefined {
    const { world, game } = this.#options;
    const entity = pick(world, game, point, viewer);
    return entity === null ? undefined : { entity, generation: world.slots.generations.past.array[entity] };
  }

  #watch(): MachineWatch {
    const { driver, supervisors, trace, world } = this.#options;
    const machines = new MachineWatch(({ machine, event, value }) => {
      if (machine === 'frame' && value === 'idle' && event === 'advance')
        trace.note({ type: 'end', tick: world.tick - 1, stage: 'idle' });
      if (event === 'started')
        trace.note({
          type: 'restart',
          tick: world.tick,
          stage: driver.stage,
          actor: machine.slice('supervision '.length),
        });
    });
    machines.watch('engine', this.#options.engine.actor);
    machines.watch('frame', driver.frame);
    supervisors.watch((actor, machine) => machines.watch(`supervision ${actor}`, machine));
    return machines;
  }
}
