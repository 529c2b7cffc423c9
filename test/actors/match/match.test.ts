import { EndMatch, defineGame, store, updater, write } from 'stagecue';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Leader } from '../../../actors/conductor/online/leader.ts';
import { ChangeCodec } from '../../../actors/conductor/players/change-codec.ts';
import { DEFAULT_LIMITS } from '../../../actors/match/limits.ts';
import { Roster } from '../../../actors/match/roster.ts';
import { writeToServer } from '../../../actors/protocol/match-wire.ts';
import type { ToServer } from '../../../actors/protocol/match.ts';
import { readRecording } from '../../../src/core/record/files.ts';
import { bareMatch } from './bare-match.ts';

const Held = store('MatchHeld', { ticks: 0 });
const obey = updater('obey', {
  uses: { held: write(Held) },
  run({ held }, { input, emit }) {
    if (input.held('jump')) held.ticks++;
    if (input.held('win')) emit(EndMatch({ winner: 1 }));
    if (input.held('break')) throw new Error('It broke.');
  },
});
const game = defineGame({
  input: { jump: ['Space'], win: ['KeyW'], break: ['KeyB'] },
  players: 3,
  updaters: [obey],
  scenes: { a: {} },
  start: 'a',
});
const codec = new ChangeCodec(game);
const [HOLD, LIFT] = [codec.write({ type: 'hold', action: 0, x: 1, y: 0 }), codec.write({ type: 'lift', action: 0 })];
const input = (tick: number, change = HOLD): ToServer => ({ type: 'input', tick, change });

describe('the seats of a match', () => {
  it('go lowest first, are kept for a while after a drop, and end the match when all are given up', async () => {
    const { match, enter, run, ticksOf, dropped, outcomes, say } = await bareMatch(game, {
      limits: { keepSeatMs: 500, watchers: 1 },
    });
    await enter('a', 'b', 'c');
    expect(() => match.join('d')).toThrow('The match has its 3 players');
    expect(match.join('w', { watch: true })).toBe(null);
    expect(() => match.join('x', { watch: true })).toThrow('its 1 watchers');
    match.leave('a');
    match.disconnect('b');
    expect(match.join('d')).toBe(0);
    say('d', { type: 'sync', id: 1 });
    await run(400);
    expect(match.join('b')).toBe(1);
    match.disconnect('b');
    await run(400);
    expect(match.status()).toMatchObject({ seats: ['d', 'b', 'c'] });
    await run(200);
    expect(dropped).toEqual({ b: { code: 'timeout', message: expect.stringContaining('500 ms') } });
    expect(ticksOf('c').flatMap(({ seats = [] }) => seats.map((change) => change.join(' ')))).toEqual([
      '1 join',
      '2 join',
      '0 leave',
      '0 join',
      '1 rest',
      '1 rest',
      '1 leave',
    ]);
    for (const id of ['c', 'd', 'w']) match.leave(id);
    await run(100);
    expect(outcomes).toMatchObject([{ reason: 'empty' }]);
    expect(() => match.join('e')).toThrow('has ended');
  });

  it('hold a load back only for a player that has told its assets since it last synced', () => {
    const roster = new Roster({ players: 2, tickRate: 60 }, DEFAULT_LIMITS, 0);
    const client = Object.assign(roster.admit('a', false, 0), { following: true });
    expect(roster.anyPlayerLacks(1)).toBe(false);
    client.assets = new Set([0]);
    expect([roster.anyPlayerLacks(0), roster.anyPlayerLacks(1)]).toEqual([false, true]);
  });

  it('keep each change in order, count a late one in the next tick, and rest only after those that wait', async () => {
    const { match, enter, run, say, ticksOf } = await bareMatch(game);
    await enter('a', 'b');
    const { tick } = match.status();
    for (const message of [input(0), input(tick + 5, LIFT), input(tick + 2)]) say('a', message);
    match.disconnect('a');
    await run(300);
    expect(ticksOf('b').filter((each) => each.tick >= tick)).toEqual([
      { tick, changes: [[0, HOLD]] },
      {
        tick: tick + 5,
        changes: [
          [0, LIFT],
          [0, HOLD],
        ],
      },
      { tick: tick + 6, seats: [[0, 'rest']] },
    ]);
    expect(await match.leader.conductor.read(Held.name)).toEqual({ ticks: 6 });
  });
});

describe('what a match sends', () => {
  it('is one message for all, 30 times a second if there is input and 10 times if not', async () => {
    const { match, enter, run, say, sent } = await bareMatch(game);
    await enter('a', 'b');
    sent.length = 0;
    await run(1000);
    // One more may go early, with a hash.
    expect(sent.splice(0).length).toBeOneOf([10, 11]);
    for (let ahead = 0; ahead < 60; ahead++) say('a', input(match.status().tick + ahead, ahead % 2 ? LIFT : HOLD));
    await run(1000);
    expect(sent.map(({ to }) => to)).toEqual(Array(30).fill(['a', 'b']));
  });

  it('is a snapshot only past the log, one for many joiners, with the changes that the client has yet to see', async () => {
    const { match, enter, run, say, startsOf, endOf } = await bareMatch(game);
    await enter('a');
    await run(2000);
    await enter('b');
    await enter('c');
    expect(startsOf('b')[0].tick).toBeGreaterThan(100);
    expect(startsOf('c')[0]).toMatchObject({ tick: startsOf('b')[0].tick, snapshot: startsOf('b')[0].snapshot });
    const have = endOf('a');
    for (const message of [input(0), input(have + 200, LIFT)]) say('a', message);
    await run(100);
    say('a', { type: 'sync', id: 2, have });
    expect(startsOf('a')[1]).toMatchObject({ id: 2, tick: have, snapshot: undefined, earlier: 2, player: 0 });
    say('a', { type: 'rest' });
    const restedAt = endOf('a');
    await run(5200);
    expect(endOf('a')).toBe(restedAt);
    say('a', { type: 'sync', id: 3, have });
    await run(100);
    expect(startsOf('a')[2]).toMatchObject({ id: 3, earlier: 0, snapshot: expect.any(Uint8Array) });
    expect(endOf('a')).toBe(match.status().confirmed);
  });

  it('goes on while a snapshot is being compressed', async () => {
    const { match, enter, run, state, endOf, startsOf } = await bareMatch(game);
    await enter('a');
    await run(1100);
    const snapshot = match.leader.snapshot;
    let finish = () => {};
    match.leader.snapshot = () =>
      Promise.all([snapshot(), new Promise<void>((done) => (finish = done))]).then(([bytes]) => bytes);
    state.waits = false;
    const before = endOf('a');
    await enter('b');
    await run(400);
    expect([endOf('a') - before > 20, startsOf('b')]).toEqual([true, []]);
    finish();
    state.waits = true;
    await run(1);
    expect(endOf('b')).toBe(endOf('a'));
  });

  it('goes on when every tick waits, and takes longer than its time', async () => {
    const { match, enter, run, time, endOf } = await bareMatch(game);
    await enter('a');
    const { lead } = match.leader;
    let slow = 40;
    match.leader.lead = async (entry) => {
      if (slow-- > 0) time.now += 30;
      if (slow === 0) expect(endOf('a')).toBeGreaterThan(20);
      return lead(entry);
    };
    await run(2000);
    expect([slow < 0, match.status().ended]).toEqual([true, false]);
  });

  it('is recorded in slices just as the conductor records it at once', async () => {
    const { match, enter, run, say } = await bareMatch(game);
    await enter('a');
    for (let tick = 0; tick < 230; tick++) say('a', input(10 + tick, tick % 2 ? LIFT : HOLD));
    await run(4000);
    const [sliced, whole] = await Promise.all([match.leader.recording(), match.leader.conductor.recording()]);
    expect(readRecording(sliced)).toEqual(readRecording(whole));
    expect(readRecording(sliced).contents.inputs.length).toBeGreaterThan(200);
  });

  it("ends with the game's result or its fault, and a recording", async () => {
    const [won, broken] = [await bareMatch(game), await bareMatch(game)];
    for (const [{ say, enter, run }, action] of [
      [won, 1],
      [broken, 2],
    ] as const) {
      await enter('a');
      say('a', input(0, codec.write({ type: 'hold', action, x: 1, y: 0 })));
      await run(200);
    }
    const last = won.ticksOf('a').at(-1);
    expect(last).toMatchObject({ ended: { result: { winner: 1 } } });
    expect(won.outcomes).toMatchObject([{ reason: 'ended', result: { winner: 1 }, tick: last!.tick + 1 }]);
    expect(broken.outcomes).toMatchObject([
      { reason: 'fault', error: { message: expect.stringContaining('It broke.') } },
    ]);
    for (const { outcomes } of [won, broken])
      expect(Buffer.from(outcomes[0].recording).toString('latin1', 0, 8)).toBe('SCUERECD');
  });
});

describe('the limits of a match', () => {
  const times = (count: number, message: ToServer) => Array<Uint8Array>(count).fill(writeToServer(message));

  it.each([
    ['noise', [Uint8Array.of(99)], 'invalid', "A client's message"],
    ['an action that the game lacks', times(1, input(0, Uint8Array.of(8 * 9))), 'invalid', "A player's change"],
    ['a tick far ahead', times(1, input(400)), 'limit', 'limits.aheadMs'],
    ['a large message', [new Uint8Array(65_537)], 'limit', 'limits.messageBytes'],
    ['many messages', times(4300, input(0)), 'limit', 'limits.messagesPerSecond'],
    ['many bytes', times(9, { type: 'assets', ids: Array<number>(60_000).fill(1) }), 'limit', 'limits.bytesPerSecond'],
    ['many syncs', times(200, { type: 'sync', id: 1, have: 0 }), 'limit', 'limits.syncsPerSecond'],
  ])('drop a client that sends %s, and the match goes on', async (_, messages, code, words) => {
    const { match, enter, run, dropped, ticksOf, endOf } = await bareMatch(game);
    await enter('a', 'b');
    for (const bytes of messages) match.receive('a', bytes);
    await run(200);
    expect(dropped).toEqual({ a: { code, message: expect.stringContaining(words) } });
    expect(ticksOf('b').at(-1)).toMatchObject({ seats: [[0, 'leave']] });
    expect(endOf('b')).toBeGreaterThan(10);
  });

  it('drop a watcher that sends input', async () => {
    const { match, say, dropped } = await bareMatch(game);
    match.join('w', { watch: true });
    say('w', input(0));
    expect(dropped.w).toEqual({ code: 'invalid', message: expect.stringContaining('only watches') });
  });

  it('let through all that was sent in a stall of 30 s, and make one that syncs on and on wait for snapshots', async () => {
    const { enter, run, say, dropped, ticksOf, startsOf } = await bareMatch(game);
    await enter('a', 'b');
    for (let tick = 0; tick < 1800; tick++) say('a', input(0, tick % 2 ? LIFT : HOLD));
    for (let id = 0; id < 120; id++) say('a', { type: 'ping', id });
    for (let id = 2; id < 22; id++) await Promise.all([say('b', { type: 'sync', id }), run(100)]);
    await run(500);
    expect(dropped).toEqual({});
    expect(ticksOf('a').flatMap(({ changes = [] }) => changes)).toHaveLength(1800);
    expect(startsOf('b').length).toBeLessThan(10);
    expect(startsOf('b').at(-1)?.id).toBe(21);
  });

  it('space snapshots, whatever watchers claim to have', async () => {
    const { match, enter, run, say, startsOf } = await bareMatch(game);
    await enter('a');
    const watchers = Array.from({ length: 20 }, (_, n) => `w${n}`);
    for (const id of watchers) {
      match.join(id, { watch: true });
      say(id, { type: 'sync', id: 1, have: 1e9 });
      await run(50);
    }
    await run(600);
    const starts = watchers.flatMap(startsOf);
    expect(starts).toHaveLength(20);
    expect(new Set(starts.map(({ tick }) => tick)).size).toBeLessThanOrEqual(4);
  });

  it('drop a newcomer that never asks for the world, but not one that rests', async () => {
    const { match, enter, run, say, dropped } = await bareMatch(game, { limits: { syncMs: 300 } });
    await enter('a');
    for (const id of ['idle', 'hidden']) match.join(id, { watch: true });
    say('idle', { type: 'ping', id: 0 });
    say('hidden', { type: 'rest' });
    await run(400);
    expect(dropped).toEqual({ idle: { code: 'timeout', message: expect.stringContaining('did not ask') } });
  });

  it('say how much is recorded', async () => {
    const { match, enter, run } = await bareMatch(game, { limits: { recordingMs: 1000 } });
    await enter('a');
    await run(20_000);
    const { first, last } = match.leader.conductor.status().kept;
    expect([first > 0, last - first >= 60]).toEqual([true, true]);
  });

  it('are checked', async () => {
    await expect(bareMatch(game, { limits: { burstMs: 0 } })).rejects.toThrow('`limits.burstMs`');
  });
});

describe("a match's journal", () => {
  function memoryJournal() {
    const journal = {
      records: [] as Uint8Array[],
      gate: Promise.resolve(),
      append: (record: Uint8Array) => journal.gate.then(() => void journal.records.push(record)),
      replace: (records: readonly Uint8Array[]) => journal.gate.then(() => void (journal.records = [...records])),
    };
    return journal;
  }

  it('has every tick before a client does, so that another match goes on from all that was seen', async () => {
    const journal = memoryJournal();
    const first = await bareMatch(game, { limits: { journalSnapshotMs: 1000 } }, journal);
    await first.enter('a', 'b');
    first.say('a', input(30));
    await first.run(1500);
    expect(journal.records.length).toBeLessThan(10);
    const [seen, hash] = [first.endOf('a'), first.ticksOf('a').find((tick) => tick.hash !== undefined)];
    [journal.gate, first.state.waits] = [new Promise(() => {}), false];
    first.say('a', input(0, LIFT));
    await first.run(500);
    expect([first.endOf('a'), hash?.tick]).toEqual([seen, 59]);
    expect(first.match.status().tick).toBeGreaterThan(seen + 20);

    // The last record comes twice, as from a client of a database that did not get its answer.
    const resume = [...journal.records, ...journal.records.slice(-1)];
    const second = await bareMatch(game, { resume, limits: { keepSeatMs: 300 } }, memoryJournal());
    expect(second.match.status()).toMatchObject({ confirmed: seen, seats: ['a', 'b', null] });
    expect(await second.match.leader.conductor.read(Held.name)).toEqual({ ticks: seen - 30 });
    expect(second.match.join('b')).toBe(1);
    second.say('b', { type: 'sync', id: 2, have: seen });
    await second.run(500);
    expect(second.startsOf('b')).toMatchObject([{ tick: seen, snapshot: undefined }]);
    expect(second.ticksOf('b').flatMap(({ seats = [] }) => seats)).toEqual([
      [0, 'rest'],
      [1, 'rest'],
      [0, 'leave'],
    ]);
    await expect(bareMatch(game, { resume: [resume[0], ...resume.slice(3)] })).rejects.toThrow('lacks the ticks');
  });

  it('keeps no place for a watcher, and lets the thread do other work as it is run again', async () => {
    const [journal, limits] = [memoryJournal(), { watchers: 1 }];
    const first = await bareMatch(game, { limits }, journal);
    first.match.join('w', { watch: true });
    await first.enter('a');
    await first.run(500);
    const { follow } = Leader.prototype;
    let [now, turned] = [performance.now(), false];
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now++);
    const spy = vi.spyOn(Leader.prototype, 'follow').mockImplementation(async function (this: Leader, ...args) {
      const other = setImmediate(() => (turned = true));
      await follow.apply(this, args);
      clearImmediate(other);
    });
    onTestFinished(() => void [clock, spy].forEach((each) => each.mockRestore()));
    const second = await bareMatch(game, { resume: journal.records, limits });
    expect([second.match.join('x', { watch: true }), turned]).toEqual([null, true]);
  });

  it('keeps the end, also one that its snapshot is past', async () => {
    const journal = memoryJournal();
    const first = await bareMatch(game, {}, journal);
    first.match.join('a');
    first.match.end('called off');
    await first.run(300);
    const second = await bareMatch(game, { resume: journal.records });
    await second.enter('a');
    for (const { outcomes } of [first, second]) expect(outcomes).toMatchObject([{ result: 'called off', tick: 1 }]);
    expect(second.ticksOf('a')).toEqual([{ tick: 0, ended: { result: 'called off' } }]);
  });

  it('ends the match if it fails, and shows nobody the ticks that it lacks', async () => {
    const journal = memoryJournal();
    const { enter, run, endOf, outcomes } = await bareMatch(game, {}, journal);
    await enter('a');
    const seen = endOf('a');
    journal.append = () => Promise.reject(new Error('The lease is lost.'));
    await run(500);
    expect(endOf('a')).toBe(seen);
    expect(outcomes).toMatchObject([{ reason: 'fault', error: { message: 'The lease is lost.' } }]);
  });
});
