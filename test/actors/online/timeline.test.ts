import { describe, expect, it } from 'vitest';
import { ServerClock } from '../../../actors/conductor/online/server-clock.ts';
import { Timeline } from '../../../actors/conductor/online/timeline.ts';

const change = (...bytes: number[]) => Uint8Array.from(bytes);

/** Player 1's, which has run ticks 10 to 19 and has sent a change for tick 12. */
function ranAhead(earlier = 0) {
  const timeline = new Timeline();
  timeline.restart(10);
  timeline.seat(1, earlier);
  timeline.addOwn(12, change(7));
  for (let tick = 10; tick < 20; tick++) timeline.use(tick);
  return timeline;
}

describe("a client's timeline", () => {
  it('finds nothing wrong when its own change comes back in its tick, with a hash', () => {
    const timeline = ranAhead();
    timeline.confirm([{ tick: 12, changes: [[1, change(7)]], hash: 5 }], 15);
    expect(timeline.firstWrong(20)).toBeUndefined();
    expect(timeline.finish(20)).toMatchObject([{ tick: 12, hash: 5 }]);
    expect([timeline.final, timeline.lateInputs]).toEqual([15, 0]);
  });

  it.each([
    ['a change', { changes: [[0, change(1)]] }],
    ['a join', { seats: [[2, 'join']] }],
    ['outside news', { values: { arrivals: {} } }],
    ['an updater switched off', { off: ['a'] }],
  ] as const)('goes back only to the tick of %s that it did not guess', (_, entry) => {
    const timeline = ranAhead();
    timeline.confirm(
      [
        { tick: 12, changes: [[1, change(7)]] },
        { tick: 14, ...entry },
      ],
      16,
    );
    expect(timeline.firstWrong(20)).toBe(14);
  });

  it('expects a change that came too late in the first open tick', () => {
    const timeline = ranAhead();
    timeline.confirm([], 14);
    expect(timeline.firstWrong(20)).toBe(12);
    expect(timeline.at(14).changes).toEqual([[1, change(7)]]);
    timeline.confirm([{ tick: 14, changes: [[1, change(7)]] }], 15);
    expect([timeline.at(15), timeline.lateInputs]).toEqual([{}, 1]);
  });

  it('does not take a change from before its sync for one that it awaits', () => {
    const timeline = ranAhead(1);
    timeline.confirm([{ tick: 10, changes: [[1, change(3)]] }], 11);
    expect(timeline.at(12).changes).toEqual([[1, change(7)]]);
  });

  it('takes back the ticks that it has run past the end of the match', () => {
    const timeline = ranAhead();
    timeline.confirm([{ tick: 10, ended: { result: 1 } }], 11);
    expect([timeline.end, timeline.firstWrong(20)]).toEqual([11, 11]);
  });
});

describe("the estimate of the server's clock", () => {
  /** Ticks are 10 ms, the server is 1,000 ticks on, and each way takes 3 ticks. */
  function settled() {
    const clock = new ServerClock(10);
    clock.restart(0, 1003, 60);
    for (let now = 250; now <= 3000; now += 250) {
      const lost = now === 2000 ? 300 : 0;
      clock.pong(clock.ping(now)!, 1003 + (now + lost) / 10, now + 60 + lost);
    }
    return clock;
  }

  it('has input come just early, and is not moved by one lost packet', () => {
    const clock = settled();
    expect(clock.target(4000) - 1403).toBeCloseTo(1.25);
    expect(clock.roundTripMs).toBe(60);
  });

  it.each([
    ['keeps its pace when it is nearly on time', 1404, 1, 1],
    ['takes at most 5% when it is behind', 1401, 1, 1.05],
    ['gives at most 5% when it is ahead', 1408, 1, 0.95],
    ['runs more ticks at once when it is far behind', 1384, 21, 1],
    ['runs none when it is far ahead', 1424, 0, 1],
  ])('%s', (_, next, ticks, pace) => {
    const clock = settled();
    expect([clock.steer(4000, next, 1), clock.pace]).toEqual([ticks, pace]);
  });
});
