import { Loading, Velocity, defineGame, image, store, updater, write } from 'stagecue';
import { testGame, testUpdater } from 'stagecue/testing';
import { describe, expect, it } from 'vitest';
import coin from '../games/coin.ts';
import keepsake from '../games/keepsake.ts';
import { gameOf } from '../games/run.ts';

const churn = new URL('../games/churn.ts', import.meta.url);
const recording = new URL('../src/core/record/fixtures/version-1.recording', import.meta.url);

describe('a test game', () => {
  it('plays a script, steps to a stage, and steps until a condition holds', async () => {
    const game = await testGame(coin);
    await game.script({ hold: 'KeyA', ticks: 3 }, { hold: ['KeyA', 'KeyD'] }, { hold: 'KeyD', ticks: 2 });
    await game.stepTo('update');
    expect(await game.read('Transform')).toMatchObject([{ x: -4 }, {}]);
    game.keyboard.down('KeyD');
    const scored = async () => (await game.read<{ points: number }>('Score')).points > 0;
    await expect(game.stepUntil(scored, 4)).rejects.toThrow('within 4 ticks');
    expect(await game.stepUntil(scored)).toBe(20);
  });

  it('can be one updater alone', async () => {
    const brake = updater('brake', {
      after: ['steer'],
      each: { velocity: write(Velocity) },
      run: ({ velocity }, { input }) => void (input.held('stop') && (velocity.x[0] /= 2)),
    });
    const game = await testUpdater(brake, {
      input: { stop: ['Space'] },
      setup: ({ spawn }) => spawn(Velocity({ x: 8 })),
    });
    await game.script({ hold: 'Space', ticks: 2 }, { ticks: 5 });
    expect(await game.read(Velocity)).toMatchObject([{ x: 2 }]);
  });

  it('gives a trace that timing does not change', async () => {
    const game = await testGame(churn);
    await game.inject({ kind: 'reorder', times: Infinity });
    game.keyboard.down('Space');
    const trace = await game.trace();
    expect(trace).toMatchInlineSnapshot(`
      tick 0
        input
          cue input
          answer input
        update
          cue updater:wander#1
          cue updater:wander#2
          cue updater:rain
          cue updater:recover
          cue updater:remember
          answer updater:wander#1
          answer updater:wander#2
          answer updater:rain
          answer updater:recover
          answer updater:remember
        physicsInsert
          cue broadphase
          answer broadphase
        physicsPairs
          cue broadphase
          answer broadphase
        late
          cue updater:bump
          cue main (count) after bump
          answer updater:bump
          answer main (count)
        swap
    `);
    expect(trace).toRunInOrder('input', 'update', 'wander', 'physicsPairs', 'bump', 'count', 'swap');
    expect(() => expect(trace).toRunInOrder('wander', 'rain')).toThrow('Expected "rain" to wait for "wander"');
    expect(() => expect(trace).toRunInOrder('late', 'update')).toThrow('Expected "update" to wait for "late"');
    expect(() => expect(trace).toRunInOrder('sleep')).toThrow('Expected "sleep" to run');
  });
});

describe('the matchers', () => {
  it('tell a deterministic game from one that is not', async () => {
    const Dice = store('Dice', { roll: 0 });
    const roll = updater('roll', { uses: { dice: write(Dice) }, run: ({ dice }) => void (dice.roll = Math.random()) });
    await expect(coin).toBeDeterministic({ ticks: 30 });
    await expect(expect(gameOf([roll])).toBeDeterministic()).rejects.toThrow('Updater "roll" calls Math.random');
  });

  it('tell a game that replays a recording from one that has changed', async () => {
    await expect(keepsake).toReplay(recording);
    await expect(expect({ ...keepsake, tickRate: 50 }).toReplay(recording)).rejects.toThrow(
      /The runs part in ticks 0 to 119/,
    );
  });
});

it('does not call a game deterministic that never gets past its loading screen', async () => {
  const wait = { updaters: [updater('bar', { uses: { loading: Loading }, run: () => undefined })] };
  const scenes = { wait, level: { assets: [image('ship', 'absent.png')], loadingScene: 'wait' } };
  const check = async () => expect(defineGame({ scenes, start: 'level' })).toBeDeterministic({ ticks: 3 });
  await expect(check()).rejects.toThrow(/Image "ship" could not be loaded[^]*`assetBase`/);
});
