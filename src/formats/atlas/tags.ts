import type { Fields } from '../reading/fields.ts';
import { overLimit } from '../reading/file-error.ts';
import { LIMITS } from '../reading/limits.ts';
import type { AtlasAnimation } from './atlas-types.ts';

/** Counts the frames of an atlas's animations as they are expanded. */
export interface StepBudget {
  steps: number;
}

export function spend(budget: StepBudget, steps: number): void {
  budget.steps += steps;
  if (budget.steps > LIMITS.animationSteps) throw overLimit('the length of its animations', LIMITS.animationSteps);
}

/** An Aseprite tag over the `count` frames that start at index `first` of the atlas. */
export function readTag(tag: Fields, first: number, count: number, budget: StepBudget): AtlasAnimation {
  const from = tag.integer('from', undefined, 0, count - 1);
  const to = tag.integer('to', undefined, from, count - 1);
  const direction = tag.choice('direction', ['forward', 'reverse', 'pingpong', 'pingpong_reverse']);
  const repeat = tag.integer('repeat', 0);
  const span = to - from;
  const bounces = direction.startsWith('pingpong') && span > 0;
  // A ping-pong shows each end once as it turns, and Aseprite counts each way as one repeat.
  const length = !bounces ? span + 1 : repeat === 0 ? 2 * span : repeat * span + 1;
  spend(budget, length);
  const frames = Array.from({ length }, (_, step) => {
    const along = bounces ? span - Math.abs((step % (2 * span)) - span) : step;
    return first + (direction.endsWith('reverse') ? to - along : from + along);
  });
  return { frames, repeat: bounces ? Math.min(repeat, 1) : repeat };
}

export const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'] as const;

/** `from` and `to` count the frames of the drawing, which an export may not all have. */
export interface Tag {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly direction: (typeof DIRECTIONS)[number];
  readonly repeat: number;
  data?: string;
}
