import { StepAccess } from '../../../../src/core/feature-api/step-access.ts';
import { StepRunner } from '../../../../src/core/feature-api/step-runner.ts';
import { resizeSteps } from '../../../../src/core/feature-api/resize-steps.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import type { History } from '../../../../src/core/record/history.ts';
import { isEngineStore } from '../../../../src/core/scenes/loading.ts';
import { definitionsOf } from '../../../../src/core/schedule/check.ts';
import { plain } from '../../../../src/core/values/plain.ts';
import { isSame } from '../../../../src/core/values/is-same.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { VIEW_AREA, declaredArea, type SafeView, type ViewAreaState } from '../../../../src/features/screen/area.ts';
import { clamp } from '../../../../src/math/scalar.ts';
import type { DeviceState } from '../../../protocol/device-state.ts';
import type { RawInput } from '../../../protocol/input.ts';
import { MAX_VIEW_SIDE } from '../../../protocol/screen-area.ts';
import type { Job, TickSource } from '../../jobs/job.ts';
import { TouchInput } from './touch-input.ts';

/** A file may hold any number. */
const side = (length: number): number => clamp(Math.round(length), 1, MAX_VIEW_SIDE) || 1;

/** Brings the screen's size into each new tick. The size is in no hash, unless an updater declares `ViewArea`. */
export class ScreenInput implements TickSource {
  readonly values: readonly Tree[];
  /** The same game, with a `view` that always has the world's present size. */
  readonly game: Game;
  readonly #world: World;
  readonly #area: Tree<ViewAreaState>;
  readonly #store: Tree<object> | undefined;
  readonly #touch: TouchInput;
  /** This screen's. The world has another during a replay, and from a restore until the next tick. */
  #own: ViewAreaState;

  constructor(world: World, game: Game, first: ViewAreaState, overlay: () => string | undefined) {
    const initial = plain(declaredArea(game.view), VIEW_AREA);
    const area = world.value(VIEW_AREA, initial);
    const declared = game.updaters
      .flatMap(definitionsOf)
      .some((each) => each.name === VIEW_AREA && isEngineStore(each));
    const view: SafeView = {
      ...game.view,
      get width() {
        return side(area.now.value.width);
      },
      get height() {
        return side(area.now.value.height);
      },
      get safe() {
        return area.now.value.safe;
      },
    };
    this.values = [area];
    this.game = { ...game, view };
    this.#world = world;
    this.#area = area;
    this.#store = declared ? world.store({ name: VIEW_AREA, initial }) : undefined;
    this.#touch = new TouchInput(world, game, overlay);
    this.#own = plain(first, VIEW_AREA);
    for (const tree of [area, this.#store]) tree?.restore(this.#own);
  }

  /** Call after the first setup. A recording can leave that to be run again only if it saw the declared view. */
  firstSceneSetUp(history: History): void {
    if (!isSame(this.#own, this.#area.initial)) history.begin(false, { inputs: [...history.inputs], end: history.end });
  }

  /** Takes the screen's events out of those for the input actor, and puts those of touch controls in its terms. */
  translate(
    events: readonly RawInput[],
    state: DeviceState,
    contexts: readonly string[],
    seat?: number | null,
  ): readonly RawInput[] {
    for (const event of events) if (event.type === 'screen') this.#own = plain(event.area, VIEW_AREA);
    return this.#touch.translate(events, state, contexts, seat);
  }

  quiet(): void {
    this.#store?.set(this.#area.now.value);
  }

  open(): Job[] {
    if (isSame(this.#own, this.#area.now.value)) this.#own = this.#area.now.value;
    else this.#area.set(this.#own);
    return [];
  }

  deliver(): void {
    if (isSame(this.#area.now.value, this.#area.past.value)) return;
    this.quiet();
    const [world, { registry, tickRate, view }] = [this.#world, this.game];
    world.did?.('engine');
    for (const { each, run } of resizeSteps.in(registry).values()) {
      const access = new StepAccess(world, { tickRate, view, emit: () => undefined });
      if (!each.every((component) => access.table(component))) continue;
      const { list, count } = world.selection(each).refresh();
      run({ ...access.context, tick: world.tick, entities: list.array.subarray(0, count) });
    }
    world.did?.('step', 'screen resize');
    new StepRunner(world, this.game).run('place');
  }
}
