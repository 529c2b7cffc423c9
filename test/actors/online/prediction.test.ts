import { EndMatch, defineGame, event, playerEvent, store, updater, write } from 'stagecue';
import { simulateMatch } from 'stagecue/testing';
import { describe, expect, it } from 'vitest';
import type { Conductor } from '../../../actors/conductor/index.ts';
import { CONDUCTOR } from '../../../actors/hosts/controls/controls.ts';
import type { Call } from '../../../actors/transports/calls.ts';
import { hashesOf } from '../../games/online/matches.ts';

const Held = store('PredictedHeld', { ticks: [0, 0] });
const Reached = event<number>('PredictedReached');

/** Counts how long each player holds the key, and does something when player 1 has held it for 20 ticks. */
function counting(atTwenty: 'throw' | 'end' | 'tell' = 'tell') {
  const runs = { count: 0 };
  const count = updater('count', {
    uses: { held: write(Held) },
    run({ held }, { input, emit, switchScene }) {
      runs.count++;
      for (const player of [0, 1]) if (input.player(player).held('go')) held.ticks[player]++;
      if (held.ticks[1] !== 20 || !input.player(1).held('go')) return;
      if (atTwenty === 'throw') throw new Error('Too long.');
      emit(atTwenty === 'end' ? EndMatch({ winner: 1 }) : Reached(20));
      switchScene('other');
    },
  });
  const scenes = { main: { setup() {} }, other: { setup() {} } };
  return { runs, game: defineGame({ input: { go: ['KeyG'] }, players: 2, updaters: [count], scenes, start: 'main' }) };
}

async function settled(game: ReturnType<typeof counting>['game'], options = {}) {
  const match = await simulateMatch(game, { network: { latencyMs: 100 }, ...options });
  await match.run(1500);
  return { match, ann: match.clients[0], bob: match.clients[1] };
}

const conductorOf = (client: object) => (client as { [CONDUCTOR]: Call<Conductor> })[CONDUCTOR];

describe("a match's client", () => {
  it('runs no tick again for its own input, and for that of another only the ticks since', async () => {
    const { game, runs } = counting();
    const { match, ann, bob } = await settled(game);
    const look = async () => ({
      runs: runs.count,
      ann: await ann.stats(),
      bob: await bob.stats(),
      ...(await match.server.status()),
    });
    const before = await look();
    ann.keyboard.down('KeyG');
    await match.run(1000);
    const after = await look();
    const again = after.bob.ticksRunAgain - before.bob.ticksRunAgain;
    expect([after.ann.rollbacks - before.ann.rollbacks, after.bob.rollbacks - before.bob.rollbacks]).toEqual([0, 1]);
    // The round trip is 12 ticks.
    expect(again).toBeGreaterThanOrEqual(8);
    expect(again).toBeLessThanOrEqual(15);
    const once = after.tick - before.tick + (after.ann.tick - before.ann.tick) + (after.bob.tick - before.bob.tick);
    expect(after.runs - before.runs).toBe(once + again);
  });

  it.each([0, 4])('shows a press after its `inputDelay` of %i ticks', async (inputDelay) => {
    const { match, ann } = await settled(counting().game, { inputDelay });
    const { tick } = await ann.stats();
    ann.keyboard.down('KeyG');
    await match.run(500);
    expect((await ann.read(Held)).ticks[0]).toBe((await ann.stats()).tick - tick - inputDelay);
  });

  it.each([-0.005, 0.005])('keeps its input on time with a clock that drifts by %d', async (clockDrift) => {
    const { match, ann } = await settled(counting().game, { clockDrift });
    // Its first change was sent while it caught up.
    const before = await ann.stats();
    ann.playRandomly(20);
    await match.run(10_000);
    const { tick, stalls, lateInputs } = await ann.stats();
    expect([stalls, lateInputs]).toEqual([0, before.lateInputs]);
    // One way is 6 ticks, and the input is 2 ticks early by itself.
    expect(tick - (await match.server.status()).tick).toBeLessThanOrEqual(8);
  });

  it('comes through a fault that only a wrong guess leads to', async () => {
    const { match, ann, bob } = await settled(counting('throw').game);
    bob.script({ hold: 'KeyG', ticks: 19 });
    await match.run(2000);
    expect((await ann.status()).restarts).toBeGreaterThan(0);
    expect(ann.state).toBe('playing');
    await match.end();
    expect(new Set(await hashesOf(match)).size).toBe(1);
    expect((await ann.read(Held)).ticks).toEqual([0, 19]);
  });

  it('takes back a switch of scene that it has only guessed, and tells no listener of that tick', async () => {
    const { match, ann, bob } = await settled(counting().game);
    const [heard, scenes] = [[] as number[], new Set<string>()];
    ann.on(Reached, (ticks) => heard.push(ticks));
    bob.script({ hold: 'KeyG', ticks: 19 });
    for (let frame = 0; frame < 90; frame++)
      await match.run(16).then(async () => scenes.add((await ann.status()).scene));
    expect([[...scenes], (await ann.status()).scene, heard]).toEqual([['main', 'other'], 'main', []]);
    bob.script({ hold: 'KeyG', ticks: 5 });
    await match.run(1000);
    expect([(await ann.status()).scene, heard]).toEqual(['other', [20]]);
  });

  it('stops at the tick in which the game ends the match, though a scene switches in it', async () => {
    const { match, ann, bob } = await settled(counting('end').game);
    bob.keyboard.down('KeyG');
    await match.run(2000);
    expect(match.outcome).toEqual({ reason: 'ended', result: { winner: 1 } });
    expect([ann.state, bob.state, (await ann.read(Held)).ticks]).toEqual(['ended', 'ended', [0, 20]]);
    expect(new Set(await hashesOf(match)).size).toBe(1);
  });

  it('stands still a second past what is confirmed, and catches up with no snapshot', async () => {
    const { match, ann } = await settled(counting().game);
    const { first } = (await ann.status()).kept;
    ann.stall(2000);
    await match.run(1900);
    const { tick, confirmed, stalls } = await ann.stats();
    expect([tick - confirmed, stalls > 0]).toEqual([60, true]);
    await match.run(4000);
    const ahead = (await ann.stats()).tick - (await match.server.status()).tick;
    expect(ahead).toSatisfy((ticks: number) => ticks > 0 && ticks < 12);
    expect((await ann.status()).kept.first).toBe(first);
  });

  it('catches up from a snapshot that takes longer to come than it may be behind', async () => {
    const { match, ann } = await settled(counting().game);
    ann.setNetwork({ latencyMs: 2000 });
    ann.hide();
    await match.run(4000);
    ann.show();
    await match.run(14_000);
    expect([ann.state, (await ann.stats()).snapshots.length]).toEqual(['playing', 2]);
  });

  it('can look back while paused, and joins again as it is resumed', async () => {
    const { match, ann, bob } = await settled(counting().game);
    const call = conductorOf(ann);
    ann.script({ hold: 'KeyG', ticks: 10 });
    bob.script({ hold: 'KeyG', ticks: 5 });
    await match.run(1000);
    await call('pause');
    await call('seek', 60);
    await match.run(500);
    expect([ann.state, (await ann.read(Held)).ticks]).toEqual(['resting', [0, 0]]);
    await call('resume');
    await match.run(1000);
    await match.end();
    expect([(await ann.read(Held)).ticks, ann.healings]).toEqual([[10, 5], []]);
    expect(new Set(await hashesOf(match)).size).toBe(1);
  });

  it('refuses the calls that would run ticks of its own', async () => {
    const call = conductorOf((await settled(counting().game)).ann);
    await expect(call('step', 1)).rejects.toThrow('step() cannot be used online');
    await expect(call('rewind', 0)).rejects.toThrow('rewind() cannot be used online');
  });
});

describe("a player's events", () => {
  const Move = playerEvent('PredictedMove', { number: 'integer' });
  const Moves = store('PredictedMoves', { made: [[], []] as number[][] });
  const note = updater('note', {
    uses: { moves: Move, all: write(Moves) },
    run({ moves, all }) {
      for (const { player, number } of moves) all.made[player].push(number);
    },
  });
  const game = defineGame({ players: 2, updaters: [note], scenes: { main: { setup() {} } }, start: 'main' });

  it.each([1, 2])(
    'count once each and in order, through drops, snapshots and a restarted server, with seed %i',
    async (seed) => {
      const network = { latencyMs: 80, jitterMs: 40, dropsPerMinute: 40 };
      const match = await simulateMatch(game, { seed, network });
      const [ann, bob] = match.clients;
      const numbers = [...Array(80).keys()];
      for (const number of numbers) {
        for (const client of match.clients) await client.emit(Move({ number }));
        await match.run(70);
        if (number === 2) ann.disconnect();
        if (number === 76) ann.reconnect();
        if (number === 30 || number === 70) await match.server.restart();
      }
      for (const client of match.clients) client.setNetwork({ dropsPerMinute: 0 });
      await match.run(3000);
      expect((await match.server.read(Moves)).made).toEqual([numbers, numbers]);
      expect((await ann.stats()).snapshots.length).toBeGreaterThan(1);
      expect((await bob.stats()).drops).toBeGreaterThan(1);
    },
  );
});
