import type { View } from '../../core/definitions/view.ts';
import type { Game } from '../../core/game/game.ts';
import type { DataRows } from '../../core/values/patches.ts';
import type { Column } from '../../core/world/column.ts';
import type { Tree } from '../../core/world/tree.ts';
import { usedTable } from '../../core/world/find-table.ts';
import type { World } from '../../core/world/world.ts';
import { clamp, hypot } from '../../math/index.ts';
import { worldToScreen } from '../cameras/screen-points.ts';
import { finite, viewportsOf } from '../cameras/viewports.ts';
import { watchCameras } from '../drawing/watch-cameras.ts';
import { Transform } from '../transform/transform.ts';
import { Music, Volume, type SoundOptions } from './definitions.ts';
import type { Loop, Mix, Voice } from './voices.ts';

const LOUDEST = 4;
const RATES = [1 / 16, 16] as const;
/** A sound in one ear alone is unpleasant, so the edge of the view stops short of that. */
const EDGE_PAN = 0.8;

const volumeOf = (value: number | undefined): number => clamp(finite(value, 1), 0, LOUDEST);

/** Works out from the world what is to be heard. It changes nothing, and creates no table. */
export class Mixer {
  readonly #world: World;
  readonly #view: View;
  readonly #cameras: ReturnType<typeof watchCameras>;

  constructor(world: World, { view, registry }: Game) {
    this.#world = world;
    this.#view = view;
    this.#cameras = watchCameras(world, registry);
  }

  voice({ sound, volume, rate, group = 'effects', pan, at, range }: SoundOptions): Voice {
    const place = at ? this.#locate(at, finite(range, 0)) : { pan: 0, share: 1 };
    return {
      sound,
      volume: volumeOf(volume) * place.share,
      rate: clamp(finite(rate, 1), ...RATES),
      pan: clamp(finite(pan, place.pan), -1, 1),
      group: String(group),
    };
  }

  mix(): Mix {
    const set = Object.entries(this.#world.stores.get(Volume.name)?.now.value ?? {});
    const volumes = Object.fromEntries(set.map(([group, value]) => [group, volumeOf(value as number)]));
    return { music: this.#music(), volumes: { ...Volume.initial, ...volumes } };
  }

  #music(): Loop[] {
    const table = usedTable(this.#world, Music);
    if (!table) return [];
    const transform = this.#world.table(Transform);
    const { list, count } = this.#world.selection([Music]).refresh();
    const groups = table.storage<Tree<DataRows>>('group').now.value;
    return Array.from(list.array.subarray(0, count)).flatMap((entity) => {
      const [sound, volume, rate, fade, range] = ['sound', 'volume', 'rate', 'fade', 'range'].map(
        (field) => table.storage<Column>(field).now.array[entity],
      );
      if (sound === 0) return [];
      const [x, y] = ['x', 'y'].map((axis) => transform.storage<Column>(axis).now.array[entity]);
      const at = range > 0 && transform.has(entity) ? { x, y } : undefined;
      const voice = this.voice({ sound, volume, rate, range, at, group: groups.get(entity) as string });
      return { ...voice, fade: Math.max(0, finite(fade, 0)) };
    });
  }

  #locate(point: { x: number; y: number }, range: number): { pan: number; share: number } {
    const distance = ({ x, y }: { x: number; y: number }): number => hypot(point.x - x, point.y - y);
    const [nearest] = viewportsOf(
      this.#cameras().map(({ now }) => now),
      this.#view,
    ).sort((a, b) => distance(a) - distance(b));
    const across = (2 * worldToScreen(nearest, point).x) / this.#view.width - 1;
    const share = range > 0 ? finite(1 - distance(nearest) / range, 0) : 1;
    return { pan: EDGE_PAN * clamp(finite(across, 0), -1, 1), share: Math.max(0, share) };
  }
}
