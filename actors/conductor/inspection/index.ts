import type { Entity } from '../../../src/definitions/entity.ts';
import type { Vec2 } from '../../../src/math/index.ts';
import type { Side } from '../../../src/world/keys.ts';
import type { Patch } from '../../../src/world/patches.ts';
import type { Life } from '../life.ts';
import type { Production } from '../production.ts';
import { quadtreeLeaves } from '../quadtree-leaves.ts';
import { adviceOn } from './advice.ts';
import { entityPage, valuesOf, type ComponentValues, type EntityPage } from './entities.ts';
import { MachineWatch, type MachineStep } from './machines.ts';
import { pick, sceneryOf, type Scenery } from './scenery.ts';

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

const PATCHES_SHOWN = 6;

/** The conductor's side of the inspector. It is loaded when that first opens, and does nothing while it is closed. */
export class Inspection {
  readonly #production: Production;
  readonly #life: Life;
  #machines: MachineWatch | undefined;

  constructor(production: Production, life: Life) {
    this.#production = production;
    this.#life = life;
  }

  /** `slowMs` holds each answer back, so that a barrier can be watched. `forward` asks for every step of every machine. */
  news({ slowMs, forward }: { slowMs: number; forward: boolean }): News {
    const { world, history, driver, trace, saboteur } = this.#production;
    const machines = (this.#machines ??= this.#watch());
    machines.forwarding = forward;
    saboteur.slowMs = slowMs;
    return {
      tick: world.tick,
      kept: [history.first, history.end],
      machines: machines.latest,
      steps: machines.take(),
      barrier: driver.barrier?.progress() ?? { cued: [], next: [] },
      events: JSON.stringify(trace.take(true)),
      error: (this.#life.engine.getSnapshot().context.error as Error | undefined)?.message,
    };
  }

  close(): void {
    const { trace, saboteur, supervisors } = this.#production;
    this.#machines?.close();
    this.#machines = undefined;
    supervisors.watch(undefined);
    saboteur.slowMs = 0;
    trace.take(false);
  }

  /** Whether an updater had a job in the stage that has just run. */
  ran(updater: string): boolean {
    return this.#production.driver.jobs.some((job) => job.updater === updater);
  }

  advice(): [key: string, message: string][] {
    return adviceOn(this.#production.world, this.#production.game);
  }

  places(): readonly (readonly string[])[] {
    return this.#production.roster.places;
  }

  components(): string[] {
    return [...this.#production.world.tables.keys()].sort();
  }

  entities(component: string, from: number, count: number): EntityPage {
    return entityPage(this.#production.world, this.#side(), component, from, count);
  }

  entity(entity: Entity): ComponentValues[] {
    return valuesOf(this.#production.world, this.#side(), entity);
  }

  stores(): StoreNews[] {
    return [...this.#production.world.stores].map(([name, tree]) => {
      const journal = tree[this.#side()];
      return { name, value: journal.value, patches: journal.latest(PATCHES_SHOWN) };
    });
  }

  /** One of the engine's own values, if the game has it. */
  value(name: string): unknown {
    return this.#production.world.values.get(name)?.tree[this.#side()].value;
  }

  scenery(
    wanted: { colliders: boolean; contacts: boolean; quadtree: boolean },
    selected?: Entity,
  ): Scenery & { leaves: Float32Array } {
    const { world, game } = this.#production;
    return {
      ...sceneryOf(world, game.view, wanted, selected),
      leaves: wanted.quadtree ? quadtreeLeaves(world, game) : new Float32Array(0),
    };
  }

  pick(point: Vec2): Entity | null {
    return pick(this.#production.world, this.#production.game.view, point);
  }

  #side(): Side {
    return this.#life.state === 'paused' ? 'now' : 'past';
  }

  #watch(): MachineWatch {
    const { driver, supervisors, trace, world } = this.#production;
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
    machines.watch('engine', this.#life.engine);
    machines.watch('frame', driver.frame);
    supervisors.watch((actor, machine) => machines.watch(`supervision ${actor}`, machine));
    return machines;
  }
}
