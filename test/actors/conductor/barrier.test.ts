import { describe, expect, it } from 'vitest';
import { Barrier } from '../../../actors/conductor/tick/barrier.ts';
import { Trace } from '../../../actors/conductor/jobs/trace.ts';
import type { Cue } from '../../../actors/protocol/cue.ts';
import { Feed } from '../../../actors/transports/feed.ts';

const moment = { tick: 7, stage: 'update', attempt: 1 } as const;

function threeJobs() {
  const cued: number[] = [];
  const received: unknown[] = [];
  const channel = {
    feed: new Feed(false),
    unanswered: [],
    send: (cue: Cue) => void cued.push(cue.job),
    close: () => undefined,
  };
  const job = (actor: string, after?: number[]) => ({
    actor,
    after,
    prepare: () => undefined,
    receive: (result: unknown) => void received.push(result),
  });
  const channels = new Map(['a', 'b', 'c'].map((actor) => [actor, channel]));
  const barrier = new Barrier(moment, [job('a'), job('b'), job('c', [0])], {
    channels,
    injector: {},
    trace: new Trace(),
  });
  barrier.cueReady();
  return { barrier, cued, received };
}

describe('a barrier', () => {
  it('cues independent jobs at once, and a dependent one when its own wait is over', () => {
    const { barrier, cued } = threeJobs();
    expect(cued).toEqual([0, 1]);
    barrier.take({ ...moment, job: 0 });
    barrier.cueReady();
    expect(cued).toEqual([0, 1, 2]);
    expect(barrier.waitingFor()).toEqual(['b', 'c']);
    barrier.take({ ...moment, job: 2 });
    expect(barrier.open).toBe(false);
    barrier.take({ ...moment, job: 1 });
    expect(barrier.open).toBe(true);
  });

  it.each([
    ['from an attempt that was already given up', { attempt: 0 }],
    ['from an earlier tick', { tick: 6 }],
    ['from another stage', { stage: 'late' as const }],
    ['to a job that was not cued', { job: 2 }],
  ])('drops an answer %s', (_, difference) => {
    const { barrier, received } = threeJobs();
    expect(barrier.take({ ...moment, job: 0, result: 'x', ...difference })).toBe(false);
    expect(received).toEqual([]);
  });

  it('takes a repeated answer once', () => {
    const { barrier, received } = threeJobs();
    for (let n = 0; n < 3; n++) barrier.take({ ...moment, job: 1, result: n });
    expect([received, barrier.open]).toEqual([[0], false]);
  });
});
