import { updater, type SetupContext, type Updater, type UpdaterContext } from 'stagecue';
import { statechart } from 'stagecue/machines';
import { describe, expect, it } from 'vitest';
import { assign, cancel, createMachine, emit, raise, sendTo, spawnChild, type AnyStateMachine } from 'xstate';
import { stateValueOf, statechartsOf } from '../../machines/statechart/registered.ts';
import { gameOf, start } from '../games/run.ts';
import game, { Day, Sentry, Tally } from '../games/statecharts.ts';

type Script = Record<number, (context: UpdaterContext) => void>;

function play(updaters: Updater[], script: Script, setup?: (context: SetupContext) => void) {
  const scripted = updater('script', { run: (_, context) => script[context.tick]?.(context) });
  return start(gameOf([...updaters, scripted], setup), { transport: 'inline' });
}

describe('a statechart', () => {
  it('counts delays in ticks', async () => {
    const sim = await play([Day.updater], {});
    const seen = [];
    for (let tick = 0; tick < 13; tick++) {
      await sim.step(1);
      seen.push(stateValueOf(await sim.read(Day)));
    }
    expect(seen).toEqual([...Array(7).fill('day'), ...Array(5).fill('night'), 'day']);
  });

  it('runs for each entity, drops the delay of a state that is left, and returns through history', async () => {
    const script: Script = {
      0: ({ emit }) => [0, 1, 2, 9].forEach((e) => emit(Sentry.send(e, { type: 'spot', distance: e * 30 }))),
      1: ({ emit }) => emit(Sentry.send(1, { type: 'stun' })),
    };
    const sim = await play([Sentry.updater], script, ({ spawn }) => [0, 1, 2].forEach(() => spawn(Sentry())));
    const after = async (ticks: number) => {
      await sim.step(ticks);
      return (await sim.read(Sentry)).map(({ value, context }) => [value, context.shots]);
    };
    const watching = { awake: 'watching' };
    expect(await after(5)).toEqual([
      [watching, 1],
      ['stunned', 0],
      [watching, 0],
    ]);
    expect((await after(2))[1]).toEqual([{ awake: 'aiming' }, 0]);
    expect((await after(3))[1]).toEqual([watching, 1]);
  });

  it('runs entry actions once, cancels a delayed raise, and rests when it is done', async () => {
    const heard: string[] = [];
    const machine = createMachine({
      type: 'parallel',
      entry: [
        emit({ type: 'hello' }),
        raise({ type: 'boom' }, { delay: 3, id: 'fuse' }),
        raise({ type: 'boom' }, { delay: 50 }),
      ],
      on: { cut: { actions: cancel('fuse') }, boom: { actions: emit({ type: 'boom' }) } },
      states: {
        left: { initial: 'a', states: { a: { after: { 0: 'b' } }, b: { type: 'final' } } },
        right: { initial: 'a', states: { a: { after: { 4.5: 'b' } }, b: { type: 'final' } } },
      },
    });
    const Bomb = statechart('Bomb', machine, { per: 'store', stage: 'late' });
    const listen = updater('listen', {
      uses: { news: Bomb.emitted },
      run: ({ news }) => news.forEach(({ type }) => heard.push(type)),
    });
    const sim = await play([Bomb.updater, listen], {
      1: ({ emit }) => emit(Bomb.send({ type: 'cut' })),
      6: ({ emit }) => emit(Bomb.send({ type: 'boom' })),
    });
    await sim.step(9);
    expect(heard).toEqual(['hello']);
    expect(await sim.read(Bomb)).toMatchObject({ value: { left: 'b', right: 'b' }, wakeAt: -1 });
    expect(Bomb.isIn(await sim.read(Bomb), 'left.b')).toBe(true);
  });

  it('is found through the game', () => {
    expect(statechartsOf(game)).toMatchObject([
      { name: 'Sentry', holder: 'Sentry', on: 'entity' },
      { name: 'Day', holder: 'Day', on: 'store' },
    ]);
  });

  it('gives one hash on every transport, through a killed worker, a restore and a seek', async () => {
    const inline = await start(game, { transport: 'inline' });
    await inline.step(22);
    const [early, snapshot] = [await inline.hash(), await inline.snapshot()];
    await inline.step(18);
    const late = await inline.hash();
    expect((await inline.read(Tally)).shots).toBeGreaterThan(8);
    await inline.seek(22);
    expect(await inline.hash()).toBe(early);

    const shared = await start('statecharts', { transport: 'shared', maxWorkers: 1 });
    await shared.step(22);
    await shared.inject({ kind: 'kill', updater: 'Sentry' });
    await shared.step(18);
    const copied = await start('statecharts', { transport: 'copied', maxWorkers: 1 });
    await copied.restore(snapshot);
    await copied.step(18);
    expect([await shared.hash(), await copied.hash()]).toEqual([late, late]);
  });
});

describe('a statechart refuses', () => {
  const child = createMachine({});
  it.each<[string, unknown]>([
    ['invokes an actor in the state "m.a"', { initial: 'a', states: { a: { invoke: { src: child } } } }],
    ['spawns an actor', { entry: spawnChild(child) }],
    ['spawns an actor', { context: ({ spawn }: any) => ({ child: spawn(child) }) }],
    ['sends to an actor', { entry: sendTo(({ self }) => self, { type: 'x' }) }],
    ['no such delay', { after: { soon: {} } }],
    ['not a plain value', { context: { seen: new Set() } }],
  ])('a machine, saying "%s"', (message, config) => {
    expect(() => statechart('Bad', createMachine({ id: 'm', ...(config as object) }) as AnyStateMachine)).toThrow(
      message,
    );
  });

  it('an actor that is spawned later', async () => {
    const machine = createMachine({ after: { 1: { actions: assign({ child: ({ spawn }) => spawn(child) }) } } });
    const sim = await play([statechart('Late', machine, { per: 'store' }).updater], {});
    await expect(sim.step(3)).rejects.toThrow('Statechart "Late" spawns an actor');
  });

  it('a misspelt state, and an event that is only a name', () => {
    expect(() => Day.isIn(Day.initial, 'nihgt' as 'night')).toThrow(/no state "nihgt"[^]*night/);
    expect(() => Day.send('go' as never)).toThrow("{ type: 'start' }");
  });
});
