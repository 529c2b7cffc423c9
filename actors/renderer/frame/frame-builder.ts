import type { View } from '../../../src/core/definitions/view.ts';
import type { DrawList, Fill } from '../../../src/features/drawing/draw-list.ts';
import type { Renderer, RendererContext } from '../../protocol/renderer.ts';
import type { Assets } from '../assets/assets.ts';
import { LOOK_NAMES, openList, type ListRows, type LookName } from '../list/open-list.ts';
import { LayerSorter, compareRuns, type Run } from '../list/order.ts';
import type { ParticleGroup } from '../particles/particle-group.ts';
import type { ParticleGroups } from '../particles/particle-groups.ts';
import { createProjection, type Moment, type Projection, type Surface } from '../projection/projection.ts';
import type { SpriteSorter } from '../sprites/sprite-sorter.ts';
import type { Fonts } from '../assets/fonts.ts';
import { panesOf, type Pane } from './panes.ts';

export type RowStep = Run & { readonly look: Exclude<LookName, 'emitters'> };
export type ParticleStep = Omit<Run, 'rows'> & { readonly look: 'emitters'; readonly group: ParticleGroup };

/** A run of rows, or a group of particles in place of a run of emitters. */
export type DrawStep = RowStep | ParticleStep;

export interface Sorted {
  readonly list: DrawList;
  readonly rows: Partial<ListRows>;
  /** From back to front. */
  readonly steps: readonly DrawStep[];
  /** The same, with the list's fills among them. */
  readonly order: readonly (DrawStep | Fill)[];
  /** The rows of the sprites in them, ascending. It is a new array whenever they may be others. */
  readonly spriteRows: Uint32Array | undefined;
}

/** All that one frame is made from, still in columns. */
export interface FrameData {
  readonly view: View;
  readonly assets: Assets;
  readonly fonts: Fonts;
  /** Undefined before the first list, when there is only background. */
  readonly sorted: Sorted | undefined;
  readonly moment: Moment;
  readonly panes: readonly Pane[];
  /** For the whole canvas. */
  readonly screen: Projection;
}

export function surfaceOf(view: View, pixelRatio: number): Surface {
  const ratio = pixelRatio > 0 && pixelRatio < Infinity ? pixelRatio : 1;
  const width = Math.max(1, Math.round(view.width * ratio));
  const height = Math.max(1, Math.round(view.height * ratio));
  return { width, height, ratioX: width / view.width, ratioY: height / view.height, snap: view.pixelArt };
}

/** Sorts each list once, for however many frames show it. It reads no clock. */
export class FrameBuilder {
  readonly #props: Pick<FrameData, 'view' | 'assets' | 'fonts'>;
  readonly #dt: number;
  readonly #groups: ParticleGroups | undefined;
  readonly #sprites: SpriteSorter | undefined;
  readonly #sorters = LOOK_NAMES.filter((look) => look !== 'sprites' && look !== 'emitters').map((look) => ({
    look,
    sorter: new LayerSorter(look),
  }));
  #sorted: Sorted | undefined;
  #assetsVersion: number | undefined;

  /**
   * `sprites` is absent in a game without sprites, and `groups` in one without particles. `assets` and `fonts` are
   * absent in one of shapes alone, whose drawing never reads them.
   */
  constructor(
    assets: Assets | undefined,
    fonts: Fonts | undefined,
    view: View,
    dt: number,
    sprites?: SpriteSorter,
    groups?: ParticleGroups,
  ) {
    this.#props = { view, assets: assets as Assets, fonts: fonts as Fonts };
    this.#dt = dt;
    this.#sprites = sprites;
    this.#groups = groups;
  }

  /** `progress` runs from 0 at the list's previous tick to 1 at its own. */
  at(list: DrawList | undefined, progress: number, pixelRatio: number): FrameData {
    const { view, assets, fonts } = this.#props;
    // Which sprites reach into view depends on their images.
    if (list !== this.#sorted?.list || assets?.version !== this.#assetsVersion) this.#sorted = list && this.#sort(list);
    this.#assetsVersion = assets?.version;
    const canvas = surfaceOf(view, pixelRatio);
    const lag = 1 - progress;
    const seconds = Math.max(0, (list?.tick ?? 0) - lag) * this.#dt;
    const moment = { lag, seconds, longestMove: Math.min(view.teleportDistance ** 2, Number.MAX_VALUE) };
    const screen = createProjection(canvas, moment);
    return {
      view,
      assets,
      fonts,
      sorted: this.#sorted,
      moment,
      panes: panesOf(list?.cameras ?? [], view, screen),
      screen,
    };
  }

  /** Whether the latest frame has anything that changes with the tick alone. Ask while its list is still held. */
  dependsOnTime(): boolean {
    const { list, rows, steps } = this.#sorted!;
    const { assets } = this.#props;
    const hasAnimatedTiles = (step: DrawStep): boolean =>
      step.look === 'maps' && step.rows.some((row) => assets.map(rows.maps!.look.map[row])?.animated);
    return list.cameras.some(({ shake }) => shake !== 0) || this.#groups?.active || steps.some(hasAnimatedTiles);
  }

  /** The ticks up to this one, which had no frame, looked like the latest. */
  stoodUntil(tick: number): void {
    if (this.#groups) this.#groups.idleUntil = tick;
  }

  #sort(list: DrawList): Sorted {
    this.#props.assets?.listShown(list);
    const rows = openList(list);
    const steps: DrawStep[] = [];
    const addRun = (run: Run): number => steps.push(run as RowStep);
    for (const { look, sorter } of this.#sorters) if (rows[look]) sorter.sort(rows[look]).forEach(addRun);
    if (rows.sprites) this.#sprites?.sort(rows.sprites, list.cameras).forEach(addRun);
    for (const group of (rows.emitters && this.#groups?.advance(list, rows.emitters)) ?? [])
      steps.push({ look: 'emitters', space: group.space, layer: group.settings.layer, group });
    const order = [...steps.sort(compareRuns), ...(list.fills ?? [])].sort(compareRuns);
    return { list, rows, steps, order, spriteRows: this.#sprites?.rows };
  }
}

/** What draws: Pixi's painter, which is fast enough to need the columns, or a `Renderer` that is given items. */
export interface Backend extends Omit<Renderer, 'draw'> {
  draw(frame: FrameData): void;
}

export interface BackendContext extends RendererContext {
  /** Tells the game of a mistake in its own code, after which the renderer goes on. By default, `fail`. */
  report?(error: unknown): void;
}

export type StartBackend = (context: BackendContext) => Promise<Backend>;
