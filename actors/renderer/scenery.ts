import type { View } from '../../src/definitions/view.ts';
import { openList, type ListRows } from '../../src/draw/columns.ts';
import type { DrawList, LookName } from '../../src/draw/draw-list.ts';
import { compareRuns, createOrder, type Run } from '../../src/draw/order.ts';
import type { Assets } from './assets.ts';
import type { Fonts } from './fonts.ts';
import { createLens, type Lens, type Moment, type Surface } from './lens.ts';
import { panesOf, type Pane } from './panes.ts';
import type { Cloud } from './particles/cloud.ts';
import { Clouds } from './particles/clouds.ts';

/** A run of rows, or a cloud in place of a run of emitters. */
export type Step =
  | (Run & { readonly look: Exclude<LookName, 'emitters'> })
  | (Omit<Run, 'rows'> & { readonly look: 'emitters'; readonly cloud: Cloud });

export interface Sorted {
  readonly list: DrawList;
  readonly rows: ListRows;
  /** From back to front. */
  readonly steps: readonly Step[];
}

/** All that one frame is made from, still in columns. */
export interface Shot {
  readonly view: View;
  readonly assets: Assets;
  readonly fonts: Fonts;
  /** Undefined before the first list, when there is only background. */
  readonly sorted: Sorted | undefined;
  readonly moment: Moment;
  readonly panes: readonly Pane[];
  /** For the whole canvas. */
  readonly screen: Lens;
}

export function surfaceOf(view: View, pixelRatio: number): Surface {
  const ratio = pixelRatio > 0 && pixelRatio < Infinity ? pixelRatio : 1;
  const [width, height] = [view.width, view.height].map((length) => Math.max(1, Math.round(length * ratio)));
  return { width, height, ratioX: width / view.width, ratioY: height / view.height, snap: view.pixelArt };
}

/** Sorts each list once, for however many frames show it. It reads no clock. */
export class Scenery {
  readonly #props: Pick<Shot, 'view' | 'assets' | 'fonts'>;
  readonly #dt: number;
  readonly #clouds: Clouds;
  readonly #order = createOrder();
  #sorted: Sorted | undefined;

  constructor(assets: Assets, fonts: Fonts, view: View, dt: number) {
    this.#props = { view, assets, fonts };
    this.#dt = dt;
    this.#clouds = new Clouds(dt, view.teleportDistance);
  }

  /** `progress` runs from 0 at the list's previous tick to 1 at its own. */
  at(list: DrawList | undefined, progress: number, pixelRatio: number): Shot {
    if (list !== this.#sorted?.list) this.#sorted = list && this.#sort(list);
    const { view } = this.#props;
    const canvas = surfaceOf(view, pixelRatio);
    const lag = 1 - progress;
    const seconds = Math.max(0, (list?.tick ?? 0) - lag) * this.#dt;
    const moment = { lag, seconds, longestMove: Math.min(view.teleportDistance ** 2, Number.MAX_VALUE) };
    const panes = panesOf(list?.cameras ?? [], view, canvas, moment);
    return { ...this.#props, sorted: this.#sorted, moment, panes, screen: createLens(canvas, moment) };
  }

  #sort(list: DrawList): Sorted {
    const rows = openList(list);
    const runs = this.#order(rows).filter((run): run is Run & Step => run.look !== 'emitters');
    const clouds = this.#clouds
      .advance(list, rows.emitters)
      .map((cloud) => ({ look: 'emitters' as const, space: cloud.space, layer: cloud.settings.layer, cloud }));
    return { list, rows, steps: [...runs, ...clouds].sort(compareRuns) };
  }
}
