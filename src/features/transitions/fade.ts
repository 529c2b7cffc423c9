import type { SceneTransition } from '../../core/updaters/switch-options.ts';
import { transitions } from '../../core/scenes/transitions.ts';
import { checkOptions, checkWhole } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { addFills } from '../cameras/fill-sources.ts';
import { checkSeconds } from '../timing/ticks.ts';
import { coverFills } from './cover.ts';
import { FadingSwitch } from './fading-switch.ts';

/** The options of `fade`. */
export interface FadeOptions {
  /** Black by default. */
  readonly color?: number;
  /** The seconds that it takes to fade in again. By default as many as to fade out. */
  readonly inSeconds?: number;
}

const MAX_SECONDS = 60;

/** Fades out for `seconds`, changes scene, and fades in: `switchScene('cave', { transition: fade(0.4) })`. */
export function fade(seconds: number = 0.5, options: FadeOptions = {}): SceneTransition {
  checkOptions('fade()', options, ['color', 'inSeconds']);
  const { color = 0, inSeconds = seconds } = options;
  if (Math.max(seconds, inSeconds) > MAX_SECONDS && seconds + inSeconds < Infinity)
    throw new GameError(`fade() takes seconds, at most ${MAX_SECONDS}.\nFor 400 milliseconds, write fade(0.4).`);
  return {
    kind: 'fade',
    color: checkWhole('`color` of fade()', color, 0, 0xffffff),
    outSeconds: checkSeconds('The first argument of fade()', seconds),
    inSeconds: checkSeconds('`inSeconds` of fade()', inSeconds),
  };
}

transitions.add('', (world, game) => new FadingSwitch(world, game));
addFills('transition', 1, coverFills);
