import type { Game } from '../../core/game/game.ts';
import type { LoadingStatus } from '../../core/scenes/loading.ts';
import type { SceneRequest } from '../../core/scenes/requests.ts';
import type { Awaited, Transitions } from '../../core/scenes/transitions.ts';
import type { SceneTransition } from '../../core/updaters/switch-options.ts';
import { plain } from '../../core/values/plain.ts';
import type { Side } from '../../core/world/keys.ts';
import type { Tree } from '../../core/world/tree.ts';
import type { World } from '../../core/world/world.ts';
import { clamp } from '../../math/scalar.ts';
import { wholeTicks } from '../timing/ticks.ts';
import { NO_COVER, coverOf, type Cover } from './cover.ts';

/** The cover after a request or a tick, and what the loading machine is to be asked for that. */
type Outcome = readonly [Cover, ...SceneRequest[]];

const isPending = ({ phase }: Cover): boolean => phase !== 'none' && phase !== 'in';

function callOff(cover: Cover): Outcome {
  if (!isPending(cover)) return [cover];
  const cleared: Cover = { ...cover, phase: 'in', data: undefined, stillAsked: false, preloads: false };
  return cover.preloads ? [cleared, { type: 'cancel', scene: cover.scene }] : [cleared];
}

function ask(cover: Cover, scene: string, data: unknown, fade: SceneTransition, awaited: Awaited): Outcome {
  if (scene === cover.scene) {
    if (cover.phase === 'out') return [{ ...cover, data }];
    if (cover.phase === 'covered' || cover.stillAsked) return [cover];
  }
  const [, ...overruled] = callOff(cover);
  // A switch that waits for its assets would otherwise land in mid-fade.
  if (awaited.scene !== null) overruled.push({ type: 'cancel', scene: awaited.scene });
  const preloads = !awaited.preloads.includes(scene) || (scene === cover.scene && cover.preloads);
  const next: Cover = { phase: 'out', opacity: cover.opacity, fade, scene, data, stillAsked: false, preloads };
  return [next, ...overruled, { type: 'preload', scene }];
}

/** Takes a switch of scene through its fade. All that it knows is in the world. */
export class FadingSwitch implements Transitions {
  readonly #cover: Tree<Cover>;
  readonly #game: Game;

  constructor(world: World, game: Game) {
    this.#cover = coverOf(world);
    this.#game = game;
  }

  busy(): boolean {
    return this.#cover.now.value.phase !== 'none';
  }

  admit(requests: readonly SceneRequest[], awaited: Awaited): SceneRequest[] {
    let cover = this.#cover.now.value;
    let asked = false;
    const admitted: SceneRequest[] = [];
    const take = ([next, ...more]: Outcome): void => {
      cover = next;
      admitted.push(...more);
    };
    for (const request of requests) {
      if (request.type === 'switch' && request.transition) {
        asked = true;
        take(ask(cover, request.scene, request.data, request.transition, awaited));
        continue;
      }
      if (request.type === 'switch' || (request.type === 'cancel' && (request.scene ?? cover.scene) === cover.scene))
        take(callOff(cover));
      admitted.push(request);
    }
    if (cover.phase === 'none') return admitted;
    take(this.#advance({ ...cover, stillAsked: cover.stillAsked && asked }, asked));
    this.#set(cover);
    return admitted;
  }

  settle({ scene, error }: Awaited): void {
    const cover = this.#cover.now.value;
    if (cover.phase !== 'covered' && cover.phase !== 'delayed') return;
    if (scene !== cover.scene) this.#set({ ...cover, phase: 'in', opacity: 1, preloads: false });
    else if (error || this.#game.scenes[scene].loadingScene !== undefined) this.#set({ ...cover, phase: 'delayed' });
  }

  status(side: Side): Pick<LoadingStatus, 'transition'> {
    const { phase, opacity } = this.#cover[side].value;
    if (phase === 'out' || phase === 'covered') return { transition: phase };
    return opacity > 0 ? { transition: 'in' } : {};
  }

  #advance(cover: Cover, asked: boolean): Outcome {
    const { phase, opacity, fade, scene, data } = cover;
    if (phase === 'covered') return [cover];
    // The switch comes a tick after full opacity, since frames are drawn on the way from one tick to the next.
    if (phase === 'out' && opacity === 1) {
      return [
        { ...cover, phase: 'covered', data: undefined, stillAsked: asked },
        { type: 'switch', scene, data },
      ];
    }
    const [seconds, step] = phase === 'out' ? [fade.outSeconds, 1] : [fade.inSeconds, -1];
    // Counted in whole ticks, so that no error adds up.
    const ticks = wholeTicks(seconds, this.#game.tickRate) || 1;
    const next = clamp((Math.round(opacity * ticks) + step) / ticks, 0, 1);
    return [phase === 'in' && next === 0 ? NO_COVER : { ...cover, opacity: next }];
  }

  #set(cover: Cover): void {
    this.#cover.set(plain(cover, 'The state of a fade'));
  }
}
