import assert from 'node:assert/strict';
import { Transform, Velocity, defineGame, store, updater, write, type Game } from 'stagecue';
import { simulate } from 'stagecue/node';
import { serveFiles } from '../games/voyage-files.ts';
import { ACTIONS, Numbered, Numbers, Tally, Thing, count, type Feature } from '../generated/core.ts';
import { diceOf } from '../generated/dice.ts';
import { FEATURES } from '../generated/features.ts';
import { settledMemory, type Result } from './measure.ts';

const [WARM_UP, TICKS, THINGS] = [30_000, 100_000, 12];

const MORE: Record<string, Feature> = {
  'a store replaced in each tick'() {
    const Board = store('Board', { cells: [] as number[] });
    const deal = updater('deal', {
      uses: { board: write(Board), tally: write(Tally) },
      run({ board, tally }, { tick }) {
        board.cells = Array.from({ length: 500 }, (_, cell) => cell + tick);
        count(tally, 'dealt');
      },
    });
    return { updaters: [deal] };
  },
  'scenes and overlays'() {
    const direct = updater('direct', {
      uses: { tally: write(Tally) },
      run({ tally }, { tick, openOverlay, closeOverlay, switchScene }) {
        if (tick % 50 === 10) openOverlay('menu');
        if (tick % 50 === 20) closeOverlay();
        if (tick % 50 === 40) switchScene('level');
        count(tally, 'directed');
      },
    });
    return { updaters: [direct] };
  },
};

/** One feature, among things that are born and die at one rate. */
function gameOf(feature: Feature): Game {
  const { updaters = [], actors, assets, parts, setup } = feature(diceOf(1));
  const breed = updater('breed', {
    each: { thing: Thing },
    uses: { numbers: write(Numbers) },
    run({ numbers }, { entities, random, spawn, despawn, emit }) {
      emit(Numbered({ run: 0, n: numbers.next++ }));
      const place = Transform({ x: random() * 100, y: random() * 100 });
      if (entities.length < THINGS) spawn(Thing(), place, Velocity({ x: 9 }), ...(parts?.(random) ?? []));
      else if (random() < 0.3) despawn(entities[Math.floor(random() * THINGS)]);
    },
  });
  const input = Object.fromEntries(ACTIONS.map((key) => [key, [key]]));
  const scenes = { level: { assets, setup }, menu: {} };
  return defineGame({ input, pointer: true, always: [breed, ...updaters], actors, scenes, start: 'level' });
}

export default async function* (): AsyncIterable<Result> {
  const { assetBase, close } = await serveFiles();
  for (const [name, feature] of Object.entries({ ...FEATURES, ...MORE })) {
    const sim = await simulate(gameOf(feature), { assetBase, keptTicks: 3600 });
    const heldAfter = async (ticks: number) => {
      for (let tick = 0; tick < ticks; tick += 100) {
        for (const key of ACTIONS) sim.keyboard.press(key);
        sim.mouse.click(tick % 97, 50);
        await sim.step(100);
      }
      await sim.heard();
      const { heapUsed, external } = await settledMemory();
      return heapUsed + external;
    };
    const [before, after] = [await heldAfter(WARM_UP), await heldAfter(TICKS)];
    assert.notDeepEqual(await sim.read(Tally), {}, `${name} had no effect`);
    await sim.stop();
    const detail = `${(before / 1e6).toFixed(1)} MB to ${(after / 1e6).toFixed(1)} MB`;
    yield { name: `memory after 100,000 ticks of ${name}, over before`, detail, ratio: after / before, atMost: 1.05 };
  }
  close();
}
