import type { Game } from '../../../src/core/game/game.ts';
import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { isEngineStore } from '../../../src/core/scenes/loading.ts';
import { definitionsOf } from '../../../src/core/schedule/check.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { EntityId, ValueChange, ValueId } from '../../protocol/changes.ts';
import { persistentStoresOf } from '../../protocol/storage.ts';
import { valuesOf, type ComponentValues } from '../inspection/entities.ts';
import type { WorkDone } from './replay.ts';
import { fieldOf, initialOf, isPresent, readSaved, readerOf, targetOf, valueAt, type GameAndWorld } from './values.ts';

/** A change, with what more is known of a despawn. */
export interface NotedChange extends ValueChange {
  /** The entity's fields as that tick began, or as it was spawned if that was in the same tick. */
  readonly components?: readonly ComponentValues[];
  /** The entity that it went with. */
  readonly parent?: EntityId;
}

/** Something whose changes are looked for. */
export interface Subject {
  /** Its value before the first scene's setup. */
  readonly initial: unknown;
  /** What else than a scene's setup may give it its first value. */
  readonly filledBy?: 'engine' | 'storage';
  savedIn(checkpoint: Checkpoint): unknown;
  /** Whether it can have changed between two moments, given the generations of the slots at each. */
  mayChange(before: Uint32Array, after: Uint32Array | undefined): boolean;
  /** Starts to watch a world that is between two ticks, and gives the value. */
  begin(world: World): unknown;
  /** Adds to `found` what a piece of work has changed. */
  check(world: World, done: WorkDone, found: NotedChange[]): void;
}

type Command = 'spawn' | 'despawn' | 'add' | 'remove';

function changeOf({ tick, stage, work, by }: WorkDone, command: Command, before: unknown, after: unknown): ValueChange {
  return { tick, stage, cause: work === 'commands' ? command : work, ...(by !== undefined && { by }), before, after };
}

/** A slot that has never been used has generation 0. A moment that is not known may have any. */
const generationIn = (generations: Uint32Array | undefined, entity: Entity): number =>
  generations ? (generations[entity] ?? 0) : Infinity;

function fillerOf(game: Game, store: string): Subject['filledBy'] {
  if (persistentStoresOf(game).some(({ name }) => name === store)) return 'storage';
  const declared = game.updaters.flatMap(definitionsOf).find(({ name }) => name === store);
  return declared && isEngineStore(declared) ? 'engine' : undefined;
}

export function valueSubject(live: GameAndWorld, id: ValueId): Subject {
  const [read, { of }] = [readerOf(live, id), id];
  let value: unknown;
  let present = false;
  const commandOf = (world: World, wasPresent: boolean): Command => {
    if (present !== wasPresent) return present ? 'spawn' : 'despawn';
    if (!fieldOf(world, id)) return 'remove';
    // A reference reads as null once its target is despawned.
    return value === null && targetOf(world, id) ? 'despawn' : 'add';
  };
  return {
    initial: of ? undefined : valueAt(initialOf(live, id.holder), id.path),
    filledBy: of ? undefined : fillerOf(live.game, id.holder),
    savedIn: (checkpoint) => readSaved(live, id, checkpoint),
    mayChange: (before, after) =>
      !of || (generationIn(before, of.entity) <= of.generation && of.generation <= generationIn(after, of.entity)),
    begin(world) {
      present = of !== undefined && isPresent(world, of);
      return (value = read(world, 'now'));
    },
    check(world, done, found) {
      const [before, wasPresent] = [value, present];
      value = read(world, 'now');
      present = of !== undefined && isPresent(world, of);
      if (!isSame(before, value)) found.push(changeOf(done, commandOf(world, wasPresent), before, value));
    },
  };
}

/** Its value is `true` from an entity's spawn to its despawn. */
export function lifeSubject(of: EntityId): Subject {
  const { entity, generation } = of;
  const link: ValueId = { holder: 'ChildOf', of, path: ['parent'] };
  let seen = 0;
  let parent: EntityId | undefined;
  let atSpawn: ComponentValues[] = [];
  return {
    initial: undefined,
    savedIn: ({ generations }) => generations[entity] === generation || undefined,
    mayChange(before, after) {
      const [from, to] = [generationIn(before, entity), generationIn(after, entity)];
      return from <= generation && generation <= to && from !== to;
    },
    begin(world) {
      seen = generationIn(world.slots.generations.now.array, entity);
      parent = targetOf(world, link);
      return seen === generation || undefined;
    },
    check(world, done, found) {
      const before = seen;
      seen = generationIn(world.slots.generations.now.array, entity);
      if (before < generation && generation <= seen) {
        atSpawn = valuesOf(world, 'now', entity);
        found.push(changeOf(done, 'spawn', undefined, true));
      }
      if (before <= generation && generation < seen) {
        const components = isPresent(world, of, 'past') ? valuesOf(world, 'past', entity) : atSpawn;
        const orphaned = done.work === 'step' && done.by === 'hierarchy';
        found.push({ ...changeOf(done, 'despawn', true, undefined), components, ...(orphaned && { parent }) });
      }
      parent = targetOf(world, link);
    },
  };
}
