import type { View } from '../../core/definitions/view.ts';
import type { Registry } from '../../core/definitions/registry.ts';
import type { Game } from '../../core/game/game.ts';
import { UnderOverlay } from '../../core/scenes/overlay.ts';
import type { Entity } from '../../core/values/entity.ts';
import type { DataRows } from '../../core/values/patches.ts';
import { forEachBit } from '../../core/world/bits.ts';
import type { Column } from '../../core/world/column.ts';
import type { Tree } from '../../core/world/tree.ts';
import { builtInTable, usedTable } from '../../core/world/find-table.ts';
import { referTo } from '../../core/world/reference.ts';
import type { Table } from '../../core/world/table.ts';
import type { World } from '../../core/world/world.ts';
import { clamp, hypot } from '../../math/index.ts';
import { worldToScreen } from '../cameras/screen-points.ts';
import { finite, viewportsOf } from '../cameras/viewports.ts';
import { isSeenBy, watchOwners, type OwnerOf } from '../drawing/owners.ts';
import { watchCameras } from '../drawing/watch-cameras.ts';
import { Transform } from '../transform/transform.ts';
import { Music, Volume, type SoundOptions } from './definitions.ts';
import { rateOf } from './rate.ts';
import type { Loop, Mix, Track, Voice } from './voices.ts';

const LOUDEST = 4;
/** A sound in one ear alone is unpleasant, so the edge of the view stops short of that. */
const EDGE_PAN = 0.8;

const volumeOf = (value: number | undefined): number => clamp(finite(value, 1), 0, LOUDEST);

const numberAt = (table: Table, field: string, entity: Entity): number =>
  table.storage<Column>(field).now.array[entity];

/** With the player whom it is for, or null if it is for everyone. */
export interface Owned<T> {
  readonly value: T;
  readonly player: number | null;
}

/** Works out from the world what is to be heard. It changes nothing, and creates no table. */
export class Mixer {
  /** Online, the player who listens. On a shared screen there is none, and all is heard. */
  viewer: number | undefined;
  readonly #owners: () => OwnerOf;
  readonly #world: World;
  readonly #view: View;
  readonly #registry: Registry;
  readonly #cameras: ReturnType<typeof watchCameras>;

  constructor(world: World, game: Game) {
    const { view, registry } = game;
    this.#world = world;
    this.#view = view;
    this.#owners = watchOwners(world, registry);
    this.#registry = registry;
    this.#cameras = watchCameras(world, registry);
  }

  voice({ sound, volume, rate, group = 'effects', pan, at, range }: SoundOptions): Voice {
    const place = at ? this.#locate(at, finite(range, 0)) : { pan: 0, share: 1 };
    return {
      sound,
      volume: volumeOf(volume) * place.share,
      rate: rateOf(rate),
      pan: clamp(finite(pan, place.pan), -1, 1),
      group: String(group),
    };
  }

  mix(loops: readonly Owned<Loop>[] = this.music()): Mix {
    const set = Object.entries(this.#world.stores.get(Volume.name)?.now.value ?? {});
    const volumes = Object.fromEntries(set.map(([group, value]) => [group, volumeOf(value as number)]));
    const music = loops.flatMap(({ value, player }) => (this.#hears(player) ? value : []));
    return { music, volumes: { ...Volume.initial, ...volumes } };
  }

  /** The `SoundEffect`s, but for those that an overlay covers. */
  effects(): Owned<Track>[] {
    const world = this.#world;
    const table = builtInTable(world, this.#registry, 'SoundEffect');
    if (!table) return [];
    const covered = usedTable(world, UnderOverlay);
    return this.#loopsOf(table).flatMap(([entity, loop]) => {
      if (covered?.has(entity)) return [];
      const [pan, position] = ['pan', 'position'].map((field) => finite(numberAt(table, field, entity), 0));
      const value: Track = {
        ...loop,
        key: `effect ${referTo(world.slots.generations.now.array, entity)} ${loop.sound} ${loop.group}`,
        kind: 'effect',
        loop: numberAt(table, 'loop', entity) !== 0,
        pan: clamp(loop.pan + pan, -1, 1),
        position: Math.max(0, position),
        jumped: false,
      };
      return { value, player: this.#owners()(entity) };
    });
  }

  music(): Owned<Loop>[] {
    const table = usedTable(this.#world, Music);
    return table ? this.#loopsOf(table).map(([entity, value]) => ({ value, player: this.#owners()(entity) })) : [];
  }

  #hears(owner: number | null): boolean {
    return this.viewer === undefined || isSeenBy(owner, this.viewer);
  }

  /** Reads the fields that `Music` and `SoundEffect` share, for the entities that name a sound. */
  #loopsOf(table: Table): [Entity, Loop][] {
    const transform = usedTable(this.#world, Transform);
    const groups = table.storage<Tree<DataRows>>('group').now.value;
    const loops: [Entity, Loop][] = [];
    forEachBit(table.members.now.array, (entity) => {
      const [sound, volume, rate, fade, range] = ['sound', 'volume', 'rate', 'fade', 'range'].map((field) =>
        numberAt(table, field, entity),
      );
      if (sound === 0) return;
      const placed = range > 0 && transform !== undefined && transform.has(entity);
      const at = placed ? { x: numberAt(transform, 'x', entity), y: numberAt(transform, 'y', entity) } : undefined;
      const voice = this.voice({ sound, volume, rate, range, at, group: groups.get(entity) as string });
      loops.push([entity, { ...voice, fade: Math.max(0, finite(fade, 0)) }]);
    });
    return loops;
  }

  #locate(point: { x: number; y: number }, range: number): { pan: number; share: number } {
    const distance = ({ x, y }: { x: number; y: number }): number => hypot(point.x - x, point.y - y);
    const ownerOf = this.#owners();
    const cameras = this.#cameras().flatMap(({ now }) => (this.#hears(ownerOf(now.entity!)) ? now : []));
    const [nearest] = viewportsOf(cameras, this.#view).sort((a, b) => distance(a) - distance(b));
    const across = (2 * worldToScreen(nearest, point).x) / this.#view.width - 1;
    const share = range > 0 ? finite(1 - distance(nearest) / range, 0) : 1;
    return { pan: EDGE_PAN * clamp(finite(across, 0), -1, 1), share: Math.max(0, share) };
  }
}
