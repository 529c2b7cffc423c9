import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { STAGES } from 'stagecue/machines';
import type { Simulation } from 'stagecue/node';
import { testGame, type TestGame, type ValueChange } from 'stagecue/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ACTIONS } from './core.ts';
import { diceOf } from './dice.ts';
import { SCENE_KEYS, generateGame } from './game.ts';
import { writeFiles } from './trial.ts';

// STAGECUE_GAMES=100 tries that many.
const GAMES = Number(process.env.STAGECUE_GAMES ?? (process.env.CI ? 3 : 8));
const TRANSPORTS = ['inline', 'shared', 'inline', 'copied'] as const;
const TICKS = 135;

/** The only updater that counts under each key of the tally. */
const WRITERS = { stores: 'scribble', fields: 'sum', service: 'consult', subsystem: 'ledger', rapier: 'drop' };

type Row = { entity: number; x: number };

/** What a plain loop has read as a stage ended. The first is from before any. */
interface Reading {
  readonly tick: number;
  readonly stage: string | null;
  readonly Tally: Record<string, number>;
  readonly Numbers: { next: number };
  readonly rows: Map<number, Row>;
}

function keysOf(seed: number): (sim: Simulation, tick: number) => void {
  const dice = diceOf(seed + 2e6);
  const keys = Array.from({ length: TICKS }, () => [
    ...dice.some(ACTIONS, 0.2),
    ...dice.some(Object.keys(SCENE_KEYS), 0.02),
  ]);
  return (sim, tick) => keys[tick].forEach((key) => sim.keyboard.press(key));
}

async function readEveryStage(game: TestGame, press: ReturnType<typeof keysOf>): Promise<Reading[]> {
  const read = async (tick: number, stage: string | null): Promise<Reading> => ({
    ...{ tick, stage, Tally: await game.read('Tally'), Numbers: await game.read('Numbers') },
    rows: new Map((await game.read<Row[]>('Transform')).map((row) => [row.entity, row])),
  });
  const readings = [await read(0, null)];
  for (let tick = 0; tick < TICKS; tick++) {
    press(game, tick);
    for (let n = 0; n < STAGES.length; n++) readings.push(await read(tick, await game.stepStage()));
  }
  return readings;
}

function changesIn(readings: Reading[], valueOf: (reading: Reading, index: number) => unknown) {
  const values = readings.map(valueOf);
  return readings
    .map(({ tick, stage }, n) => ({ tick, stage, before: values[n - 1], after: values[n] }))
    .filter(({ stage, before, after }) => stage !== null && !isDeepStrictEqual(before, after));
}

/** What each stage has done as a whole, which is all that a plain loop can see. */
function byStage(changes: ValueChange[]) {
  const whole = new Map<string, ReturnType<typeof changesIn>[number]>();
  for (const { tick, stage, before, after } of changes)
    whole.set(`${tick} ${stage}`, { ...(whole.get(`${tick} ${stage}`) ?? { tick, stage, before }), after });
  return [...whole.values()].filter(({ stage, before, after }) => stage !== null && !isDeepStrictEqual(before, after));
}

it.each(Array.from({ length: GAMES }, (_, n) => [n + 1, TRANSPORTS[n % TRANSPORTS.length]] as const))(
  'finds in generated game %i, on %s, the changes that a loop which steps and reads has seen',
  async (seed, transport) => {
    const [folder, dice, press] = [writeFiles(seed), diceOf(seed + 3e6), keysOf(seed)];
    onTestFinished(() => rmSync(folder, { recursive: true }));
    // A generated game makes the slips that the test kit warns of.
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const options = { seed, assetBase: folder };
    const calm = await testGame(generateGame(seed), options);
    const readings = await readEveryStage(calm, press);

    const source = transport === 'inline' ? generateGame(seed) : join(folder, 'game.ts');
    const rough = await testGame(source, { ...options, transport, maxWorkers: 1 });
    await rough.inject({ kind: 'kill', stage: 'update', tick: dice.int(0, 50) });
    const detourAt = dice.int(1, TICKS - 1);
    for (let tick = 0; tick < TICKS; tick++) {
      if (tick === detourAt) {
        await rough.script({ hold: 'KeyN', ticks: 9 });
        await rough.changesOf('Numbers', 'next');
        await rough.rewind(tick);
      }
      press(rough, tick);
      await rough.step();
    }
    const replayed = await testGame(generateGame(seed), { ...options, replay: await calm.recording() });

    for (const game of [rough, replayed]) {
      const changes = await game.changesOf('Numbers', 'next', { tick: TICKS });
      expect(byStage(changes)).toEqual(changesIn(readings, ({ Numbers }) => Numbers.next));
      expect(changes.filter(({ cause, by }) => cause !== 'setup' && by !== 'number')).toEqual([]);
    }
    for (const [key, writer] of Object.entries(WRITERS).filter(([key]) => key in readings.at(-1)!.Tally)) {
      const changes = await rough.changesOf('Tally', key);
      expect(byStage(changes), key).toEqual(changesIn(readings, ({ Tally }) => Tally[key]));
      expect(new Set(changes.map(({ by }) => by)), key).toEqual(new Set([writer]));
    }
    const peopled = readings.filter(({ stage, rows }) => stage === 'swap' && rows.size > 0);
    for (let n = 0; n < 3; n++) {
      const at = readings.indexOf(dice.pick(peopled));
      const [entity, tick] = [dice.pick([...readings[at].rows.keys()]), readings[at].tick + 1];
      const born = readings.findLastIndex(({ rows }, index) => index < at && !rows.has(entity)) + 1;
      const gone = readings.findIndex(({ rows }, index) => index > at && !rows.has(entity));
      const when = (index: number) => readings[index] && { tick: readings[index].tick, stage: readings[index].stage };
      const { spawned, despawned } = await rough.lifeOf(entity, { tick });
      const life = [spawned, despawned].map((event) => event && { tick: event.tick, stage: event.stage });
      expect(life, `entity ${entity} at ${tick}`).toEqual([when(born), when(gone)]);
      expect(byStage(await rough.changesOf('Transform', 'x', { entity, tick }))).toEqual(
        changesIn(readings.slice(0, at + 1), ({ rows }, index) => (index >= born ? rows.get(entity)!.x : undefined)),
      );
    }
    expect(await rough.hash()).toBe(await calm.hash());
  },
);
