import type { Emission } from '../../core/definitions/event.ts';
import { wholeTicks } from '../timing/ticks.ts';
import { EASINGS, type Curve } from './easings.ts';
import type { Change, Timeline } from './timeline.ts';

/** What a timeline acts on. */
export interface TimelineTarget {
  /** `id` tells the changes of a timeline apart. `first` is set in the tick in which one begins. */
  apply(change: Change, id: number, progress: number, first: boolean): void;
  emit(event: Emission): void;
}

/** A timeline laid out in whole ticks, so that every part's last tick is played and lands on its end. */
export interface Playable {
  readonly length: number;
  /** Plays its `tick`-th tick, counted from 1. */
  play(target: TimelineTarget, tick: number): void;
}

/** One run of a timeline, without its delay and repeats. */
interface Run {
  readonly length: number;
  play(target: TimelineTarget, tick: number, first: boolean): void;
}

function changeRun(change: Change, id: number, tickRate: number): Run {
  const way = Math.max(1, wholeTicks(change.seconds, tickRate));
  const curve = EASINGS.get(change.ease) as Curve;
  return {
    length: change.yoyo ? 2 * way : way,
    play(target, tick, first): void {
      const gone = tick <= way ? tick : 2 * way - tick;
      target.apply(change, id, gone === 0 ? 0 : gone === way ? 1 : curve(gone / way), first);
    },
  };
}

function sequenceRun(parts: readonly Playable[]): Run {
  return {
    length: parts.reduce((sum, { length }) => sum + length, 0),
    play(target, tick): void {
      let index = 0;
      for (; tick > parts[index].length; index++) tick -= parts[index].length;
      parts[index].play(target, tick);
    },
  };
}

function togetherRun(parts: readonly Playable[]): Run {
  return {
    length: parts.reduce((longest, { length }) => Math.max(longest, length), 0),
    play(target, tick): void {
      for (const part of parts) part.play(target, tick);
    },
  };
}

function paced(run: Run, { delay, repeat, event }: Timeline, tickRate: number): Playable {
  const waited = wholeTicks(delay, tickRate);
  const length = waited + run.length * (repeat + 1);
  return {
    length,
    play(target, tick): void {
      if (tick <= waited || tick > length) return;
      run.play(target, ((tick - waited - 1) % run.length) + 1, tick === waited + 1);
      if (event && tick === length) target.emit(event);
    },
  };
}

export function layOut(whole: Timeline, tickRate: number): Playable {
  let changes = 0;
  const lay = (timeline: Timeline): Playable => {
    if (timeline.kind === 'change') return paced(changeRun(timeline, changes++, tickRate), timeline, tickRate);
    const parts = timeline.parts.map(lay);
    return paced(timeline.kind === 'sequence' ? sequenceRun(parts) : togetherRun(parts), timeline, tickRate);
  };
  return lay(whole);
}
