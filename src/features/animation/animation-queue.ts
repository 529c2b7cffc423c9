import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import type { StepContext } from '../../core/feature-api/step.ts';
import type { Entity } from '../../core/values/entity.ts';
import { checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { SLACK_MS } from '../sprites/frame-sequence.ts';
import { Sprite } from '../sprites/sprite.ts';
import { AnimationEnded } from './animation-ended.ts';
import { Animation } from './animation.ts';
import { SequenceCache, type Sequence } from './sequence-cache.ts';

/** An animation's `nameId`, or that with the `plays` and `speed` to give it. By default they are 0, and as they were. */
export type QueuedAnimation = number | { name: number; plays?: number; speed?: number };

/** Each time that the entity's `Animation` ends, or its loop comes round, the first of `next` is taken out and played. */
export const AnimationQueue = component('AnimationQueue', { next: data<QueuedAnimation[]>([]) });

function refuse(entity: Entity, what: string): never {
  throw new GameError(
    `AnimationQueue.next of entity ${entity} ${what}.\n` +
      "Write next: [nameId('idle')], or next: [{ name: nameId('land'), plays: 1, speed: 2 }].",
  );
}

function settingsOf(
  entity: Entity,
  queued: QueuedAnimation,
  speed: number,
): Required<Exclude<QueuedAnimation, number>> {
  const given = typeof queued === 'object' && queued ? queued : { name: queued };
  checkOptions(`An animation in AnimationQueue.next of entity ${entity}`, given, ['name', 'plays', 'speed']);
  const settings = { name: given.name, plays: given.plays ?? 0, speed: given.speed ?? speed };
  for (const [key, value] of Object.entries(settings)) {
    const fits = key === 'speed' ? typeof value === 'number' : Number.isInteger(value) && value >= 0;
    if (!fits) refuse(entity, `has an animation whose \`${key}\` is ${shown(value)}`);
  }
  return settings;
}

/** The time at which an animation that was at `from` ends, or its loop next comes round. */
function endAfter(sequence: Sequence, from: number, plays: number, backwards: boolean): number {
  const { length } = sequence;
  if (sequence.playsOf(plays) > 0 || length === 0) return backwards ? 0 : sequence.playsOf(plays) * length;
  return (backwards ? Math.ceil((from - SLACK_MS) / length) - 1 : Math.floor((from + SLACK_MS) / length) + 1) * length;
}

/** Starts as many of an entity's queue as are due, and gives how many that was. */
function startDue(
  context: StepContext,
  sequences: SequenceCache,
  e: Entity,
  queue: readonly QueuedAnimation[],
): number {
  const animation = context.read(Animation);
  const before = context.past(Animation);
  const image = context.read(Sprite).image[e];
  let [name, plays, speed, ms] = [animation.name[e], animation.plays[e], animation.speed[e], animation.time[e] * 1000];
  let from = context.had(e, Animation) && name === before.name[e] ? before.time[e] * 1000 : ms;
  let started = 0;
  for (; ; started++) {
    const sequence = sequences.find(image, name);
    /** The game's milliseconds since it ended, if that was in this tick. */
    let spare = 0;
    if (sequence) {
      const way = speed < 0 ? -1 : 1;
      const loops = sequence.playsOf(plays) === 0;
      const end = endAfter(sequence, from, plays, way < 0);
      const due = loops ? started < queue.length && way * (ms - end) >= -SLACK_MS : sequence.restAt(ms, plays) === way;
      if (!due) break;
      // The end of the one that was playing is the other step's to tell, unless it is only that of a loop.
      if (loops || started > 0) context.emit(AnimationEnded({ entity: e, name }));
      const late = (ms - end) / speed;
      if (late > SLACK_MS && late <= context.dt * 1000 + SLACK_MS && way * (end - from) > SLACK_MS) spare = late;
    }
    if (started === queue.length || (!sequence && name !== 0)) break;
    ({ name, plays, speed } = settingsOf(e, queue[started], speed));
    const next = sequences.find(image, name);
    // At its very end a loop would show its first frame.
    from = speed < 0 && next ? Math.max(1, next.playsOf(plays)) * next.length - 2 * SLACK_MS : 0;
    ms = spare > 0 ? from + spare * speed : from;
  }
  if (started === 0) return 0;
  const written = context.write(Animation);
  [written.name[e], written.plays[e], written.speed[e], written.time[e]] = [name, plays, speed, ms / 1000];
  return started;
}

function playQueues(context: StepContext): void {
  const { entities } = context;
  const { next } = context.write(AnimationQueue);
  const sequences = new SequenceCache(context);
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index];
    const queue = next.get(e);
    if (!Array.isArray(queue)) refuse(e, `is ${shown(queue)}, not an array`);
    const started = queue.length > 0 ? startDue(context, sequences, e, queue) : 0;
    if (started > 0) next.set(e, queue.slice(started));
  }
}

feature('animation queues', {
  components: [AnimationQueue],
  steps: [{ phase: 'finish', each: [AnimationQueue, Sprite, Animation], run: playQueues }],
});
