import { describe, expect, it } from 'vitest';
import { Interactive, LoadGame, SaveGame, Saves, Shape, Transform, component, defineGame } from 'stagecue';
import { fade, handlePointer, saves, store, u8, updater, write, type SetupContext } from 'stagecue';
import { openSimulation } from '../../../actors/hosts/node/simulate.ts';
import { Playthrough } from '../../../tools/explore/play/playthrough.ts';
import { beginStep, ticksOf, type Path } from '../../../tools/explore/play/step.ts';
import { search, type SearchResult } from '../../../tools/explore/search/index.ts';
import dungeon from './dungeon.ts';

const DUNGEON = new URL('./dungeon.ts', import.meta.url);

const waysOf = ({ reached }: SearchResult) =>
  Object.fromEntries([...reached].map(([label, { path }]) => [label, path]));

/** Plays a path from the start on workers, with no checkpoint. */
async function sceneAfter(game: URL, path: Path) {
  const run = await openSimulation(game, { seed: 1, transport: 'copied', maxWorkers: 1 });
  try {
    for (const [at, step] of path.entries()) {
      beginStep(run, path[at - 1], step);
      await run.sim.step(step.ticks);
    }
    return (await run.sim.status()).scene;
  } finally {
    await run.sim.stop();
  }
}

describe('the search', () => {
  it('fetches a key through a maze and takes it to its door, where random play does not', async () => {
    const budget = { ticks: 15_000, until: 'outside' };
    const way = (await search(dungeon, budget)).reached.get('scene:outside');
    expect(await sceneAfter(DUNGEON, way!.path)).toBe('outside');
    expect((await search(dungeon, { ...budget, strategy: 'random' })).reached.has('scene:outside')).toBe(false);
  });

  it('gives one result for a seed on any number of threads, and another for another seed', async () => {
    const [here, one, three, other] = await Promise.all([
      search(dungeon, { ticks: 5000 }),
      search(DUNGEON, { ticks: 5000, threads: 1 }),
      search(DUNGEON, { ticks: 5000, threads: 3 }),
      search(dungeon, { ticks: 5000, seed: 2 }),
    ]);
    const summaryOf = (result: SearchResult) => [result.ticks, result.situations, waysOf(result)];
    expect(summaryOf(one)).toEqual(summaryOf(here));
    expect(summaryOf(three)).toEqual(summaryOf(here));
    expect(summaryOf(other)).not.toEqual(summaryOf(here));
  });

  it('picks a lock of twelve keys that one wrong key jams, by following its counter', async () => {
    const Lock = store('SearchLock', { right: 0, jammed: false });
    const code = [...'abccbaabcacb'];
    const pick = updater('pick', {
      uses: { lock: write(Lock) },
      run({ lock }, { input, switchScene }) {
        const pressed = ['a', 'b', 'c'].filter((action) => input.pressed(action));
        if (pressed.length === 0 || lock.jammed) return;
        if (pressed.join() === code[lock.right]) lock.right++;
        else lock.jammed = true;
        if (lock.right === code.length) switchScene('open');
      },
    });
    const input = { a: ['KeyA'], b: ['KeyB'], c: ['KeyC'] };
    const game = defineGame({ input, scenes: { shut: { updaters: [pick] }, open: {} }, start: 'shut' });
    const { reached } = await search(game, { ticks: 60_000, until: 'open' });
    expect(ticksOf(reached.get('scene:open')!.path)).toBeGreaterThanOrEqual(code.length);
  });

  it('learns which drags the game answers, and so plays a long chain of them', async () => {
    const [Piece, Bench] = [component('SearchPiece', { stage: u8() }), component('SearchBench', { stage: u8() })];
    const Made = store('SearchMade', { count: 0 });
    const BENCHES = 5;
    const work = updater('work', {
      uses: { piece: write(Piece), bench: Bench, made: write(Made) },
      run({ piece, bench, made }, context) {
        handlePointer(context, {
          dragStart: () => true,
          drop({ entity, over }) {
            if (entity === null || over === null || !context.has(over, Bench)) return false;
            if (bench.stage[over] !== piece.stage[entity]) return false;
            piece.stage[entity] = (piece.stage[entity] + 1) % BENCHES;
            if (piece.stage[entity] === 0 && ++made.count === 4) context.switchScene('done');
          },
        });
      },
    });
    const setup = ({ spawn }: SetupContext) => {
      const at = (x: number, y: number) => [Transform({ x, y }), Shape({ radius: 20 })];
      spawn(Piece(), ...at(400, 500), Interactive({ drag: true }));
      for (let stage = 0; stage < BENCHES; stage++)
        spawn(Bench({ stage }), ...at(100 + 150 * stage, 100), Interactive());
    };
    const game = defineGame({ pointer: true, scenes: { shop: { updaters: [work], setup }, done: {} }, start: 'shop' });
    const budget = { ticks: 3000, until: 'done' };
    expect((await search(game, budget)).reached.has('scene:done')).toBe(true);
    expect((await search(game, { ...budget, strategy: 'random' })).reached.has('scene:done')).toBe(false);
  });
});

describe('a playthrough', () => {
  it('loads a slot, and forgets one that was saved after the moment that it goes back to', async () => {
    const Count = store('SearchCount', { value: 0 });
    const act = updater('act', {
      uses: { count: write(Count), saves: Saves },
      run({ count }, { input, emit }) {
        if (input.pressed('add')) count.value++;
        if (input.pressed('save')) emit(SaveGame({ slot: 'one' }));
        if (input.pressed('load')) emit(LoadGame({ slot: 'one' }));
      },
    });
    const input = { add: ['KeyA'], save: ['KeyS'], load: ['KeyL'] };
    const playthrough = await Playthrough.open(
      defineGame({ input, features: [saves()], updaters: [act], scenes: { room: {} }, start: 'room' }),
    );
    const countAfter = async (...keys: string[]) => {
      for (const key of keys)
        for (const step of [{ ticks: 1, keys: [key] }, { ticks: 3 }]) await playthrough.play(step);
      return (playthrough.world.store(Count).now.value as { value: number }).value;
    };
    await countAfter('KeyA');
    const beforeSave = playthrough.save();
    expect(await countAfter('KeyS', 'KeyA', 'KeyA', 'KeyL')).toBe(1);
    const afterSave = playthrough.save();
    await playthrough.restore(beforeSave);
    expect(await countAfter('KeyA', 'KeyL')).toBe(2);
    await playthrough.restore(afterSave);
    expect(await countAfter('KeyA', 'KeyL')).toBe(1);
    await playthrough.stop();
  });

  it('plays alike whether or not it is set back after each tick, through an autosave and a fade', async () => {
    const Purse = store('SearchPurse', { coins: 0 }, { persist: true });
    const act = updater('act', {
      uses: { purse: write(Purse) },
      run({ purse }, { input, switchScene }) {
        if (input.pressed('add')) purse.coins++;
        if (input.pressed('leave')) switchScene('title', { transition: fade(0.2) });
      },
    });
    const game = defineGame({
      input: { add: ['KeyA'], leave: ['KeyL'] },
      features: [saves({ autosave: { scenes: ['room'] } })],
      scenes: { room: { updaters: [act] }, title: {} },
      start: 'room',
    });
    const keys = ['KeyA', '', 'KeyL', '', 'KeyA', ...Array<string>(30).fill('')];
    const endOf = async (setsBack: boolean) => {
      const playthrough = await Playthrough.open(game);
      for (const key of keys) {
        await playthrough.play({ ticks: 1, keys: key ? [key] : [] });
        if (setsBack && playthrough.settled) await playthrough.restore(playthrough.save());
      }
      const { sim } = playthrough.run;
      const end = [(await sim.read(Purse)).coins, (await sim.read(Saves)).slots.map(({ name, tick }) => [name, tick])];
      await playthrough.stop();
      return end;
    };
    const straight = await endOf(false);
    expect(straight).toEqual([2, [['auto', 2]]]);
    expect(await endOf(true)).toEqual(straight);
  });
});
