import { connectionMachine, type ConnectionEvent } from '../../../machines/connection.ts';
import { describe, expect, it } from 'vitest';
import { SimulatedClock, createActor } from 'xstate';

const ACTIONS = ['ask', 'stopAsking', 'useSocket', 'closeSocket', 'leave', 'giveUp'];

function opened(timeoutMs?: number) {
  const clock = new SimulatedClock();
  const done: string[] = [];
  const actions = Object.fromEntries(ACTIONS.map((name) => [name, () => void done.push(name)]));
  const actor = createActor(connectionMachine.provide({ actions }), { input: { timeoutMs }, clock }).start();
  const send = (...types: string[]) => types.forEach((type) => actor.send({ type } as ConnectionEvent));
  const state = () => actor.getSnapshot().value;
  /** Fails every round at once, until it gives up. Gives the times of the rounds. */
  const failAlways = (busy: boolean) => {
    const times: number[] = [];
    for (; typeof state() !== 'string'; clock.increment(10)) {
      if (!Object.values(state()).includes('asking')) continue;
      times.push(clock.now());
      actor.send({ type: 'failed', busy });
    }
    return times;
  };
  send('open');
  return { send, state, done, clock, failAlways };
}

describe('connectionMachine', () => {
  it('follows the conductor through a hidden tab and a dropped socket', () => {
    const { send, state, done } = opened();
    const seen = ['welcomed', 'synced', 'rest', 'sync', 'synced', 'dropped', 'welcomed', 'ended', 'dropped', 'close'];
    expect(seen.map((type) => (send(type), state()))).toEqual([
      ...['syncing', 'playing', 'resting', 'syncing', 'playing'].map((connected) => ({ connected })),
      { reconnecting: 'asking' },
      { connected: 'syncing' },
      'ended',
      'ended',
      'closed',
    ]);
    const joining = ['ask', 'stopAsking', 'useSocket'];
    expect(done).toEqual([...joining, 'closeSocket', ...joining, 'leave']);
  });

  it('gives an absent server three rounds, and a busy one all its patience', () => {
    const [absent, busy] = [opened(), opened()];
    expect(absent.failAlways(false)).toHaveLength(3);
    expect(busy.failAlways(true).at(-1)).toBeGreaterThan(26_000);
    for (const { state, done } of [absent, busy]) expect([state(), done.at(-1)]).toEqual(['lost', 'giveUp']);
  });

  it('stays refused or lost when the engine stops', () => {
    const [refused, lost] = [opened(), opened()];
    refused.send('refused', 'close');
    lost.failAlways(false);
    lost.send('close');
    expect([refused.state(), lost.state()]).toEqual(['refused', 'lost']);
    expect([refused.done.at(-1), lost.done.at(-1)]).toEqual(['leave', 'leave']);
  });

  it('waits for an absent server as long as it is told to', () => {
    expect(opened(20_000).failAlways(false).at(-1)).toBeGreaterThan(16_000);
  });

  it('asks again at once after a drop, often while another process may take over, and then less', () => {
    const { send, failAlways, state } = opened();
    send('welcomed', 'synced', 'dropped');
    const times = failAlways(false);
    const pauses = times.slice(1).map((time, at) => time - times[at]);
    expect(times[0]).toBe(0);
    expect(Math.max(...pauses.filter((_, at) => times[at] < 6000))).toBeLessThanOrEqual(410);
    expect(pauses.at(-1)).toBeGreaterThan(2000);
    expect(state()).toBe('lost');
  });

  it('breaks off a round that never ends', () => {
    const { clock, state, done } = opened(500);
    clock.increment(500);
    expect([state(), done]).toEqual(['lost', ['ask', 'stopAsking', 'closeSocket', 'giveUp']]);
  });

  it.each([
    [['welcomed', 'dropped'], 'lost'],
    [['welcomed', 'synced', 'dropped'], { reconnecting: 'asking' }],
  ])('after five times %j is %j', (events, expected) => {
    const { send, state } = opened();
    for (let n = 0; n < 5; n++) send(...events);
    expect(state()).toEqual(expected);
  });
});
