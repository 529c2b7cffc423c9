import fc from 'fast-check';
import type { GivenFrame } from 'stagecue';
import type { Simulation } from 'stagecue/node';
import { expect, it } from 'vitest';
import { readRecording, writeRecording } from '../../src/core/record/files.ts';
import party, { Walked } from '../games/party.ts';
import { gameOf, start } from '../games/run.ts';

const open = (options = {}) => start(party, { transport: 'inline', ...options });
const RIGHT: GivenFrame = { held: ['walk'] };

it("leaves the local keys alone, and lasts until that player's next", async () => {
  const sim = await open();
  sim.keyboard.down('KeyD');
  await sim.setInput(0, { held: ['jump', 'walk'], values: [['walk', -0.5, 0]] }, { player: 12 });
  await sim.setInput(4, {}, { player: 12 });
  await sim.step(2);
  sim.keyboard.press('Space');
  await sim.step();
  expect(await sim.inputFrame()).toMatchObject({
    ...{ held: ['walk', 'jump@12', 'walk@12'], pressed: ['jump'], released: ['jump'], keys: ['KeyD'] },
  });
  await sim.step(2);
  expect((await sim.inputFrame()).released).toEqual(['jump@12', 'walk@12']);
  const { x, jumps } = await sim.read(Walked);
  expect([x[0], x[12], jumps[0], jumps[12]]).toEqual([5, -2, 1, 1]);
});

it('comes to one hash however late and in whatever order the frames come, and replays to it', async () => {
  const frame = fc.constantFrom<GivenFrame>(
    {},
    RIGHT,
    RIGHT,
    { held: ['walk', 'jump'] },
    { held: ['jump', 'walk'] },
    { pressed: ['jump'] },
  );
  const given = fc.sample(fc.tuple(frame, fc.nat(6)), { seed: 3, numRuns: 80 }).map(([frame, delay], at) => {
    return { frame, delay, tick: at >> 1, player: 1 + (at % 2) };
  });
  const play = async (late: boolean) => {
    const sim = await open();
    for (let now = 0; now < 48; now++) {
      for (const { tick, frame, player, delay } of given)
        if (now === (late ? tick + delay : 0)) await sim.setInput(tick, frame, { player });
      if (now % 3 === 0) sim.keyboard[now % 2 ? 'up' : 'down']('KeyA');
      await sim.step();
    }
    return sim;
  };
  const [early, late] = [await play(false), await play(true)];
  const replay = await open({ replay: await late.recording() });
  await replay.step(48);
  expect((await early.read(Walked)).jumps[2]).toBeGreaterThan(5);
  expect([await late.hash(), await replay.hash()]).toEqual(Array(2).fill(await early.hash()));
});

it('runs nothing again for a frame that is as guessed', async () => {
  let runs = 0;
  const move = party.updaters.find(({ name }) => name === 'move')!;
  const counted = { ...move, run: (...args: Parameters<typeof move.run>) => (runs++, move.run(...args)) };
  const sim = await start(
    { ...party, updaters: party.updaters.map((each) => (each === move ? counted : each)) },
    { transport: 'inline' },
  );
  await sim.setInput(0, RIGHT, { player: 1 });
  await sim.step(10);
  await sim.setInput(5, RIGHT, { player: 1 });
  expect(runs).toBe(10);
  await sim.setInput(6, {}, { player: 1 });
  expect(runs).toBeGreaterThan(10);
  expect((await sim.read(Walked)).x[1]).toBe(6);
});

it.each<[string, (sim: Simulation) => Promise<void>, RegExp]>([
  ['a seat that the game lacks', (sim) => sim.setInput(0, {}, { player: 16 }), /`player` of setInput\(\)/],
  ["another player's action", (sim) => sim.setInput(0, { held: ['jump@2'] }, { player: 1 }), /Leave out the "@"/],
  ['keys, which are no player’s', (sim) => sim.setInput(0, { keys: ['KeyA'] }, { player: 1 }), /keys/],
  ['a game of one player', async () => (await start(gameOf([]))).setInput(0, {}, { player: 0 }), /has only one/],
])('refuses %s', async (_, call, message) => {
  await expect(call(await open())).rejects.toThrow(message);
});

it.each([
  ['input of player 1', { tick: 0, frame: { held: ['fly'] } }, /"fly"/],
  ['stagecue.Players', { online: true, present: [1, 'x'] }, /list of players is malformed/],
])('refuses a recording whose "%s" is wrong', async (name, value, message) => {
  const sim = await open();
  await sim.step();
  const { gameVersion, contents } = readRecording(await sim.recording());
  const replay = writeRecording({
    gameVersion,
    contents: { ...contents, inputs: [[0, { values: { [name]: value } }]] },
  });
  await expect(open({ replay })).rejects.toThrow(message);
});
