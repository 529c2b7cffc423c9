import { defineGame, touchControls } from 'stagecue';
import { simulate, type Simulation } from 'stagecue/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { GameOptions } from '../../src/core/game/game.ts';
import { Change, OPTIONS, Seen } from '../games/phone.ts';

type Controls = Parameters<typeof touchControls>[0];

async function start(controls?: Controls, more?: Partial<GameOptions>) {
  const features = controls ? [touchControls(controls)] : OPTIONS.features;
  const sim = await simulate(defineGame({ ...OPTIONS, features, ...more }));
  onTestFinished(() => sim.stop());
  return sim;
}

const next = (sim: Simulation, ticks = 1) => sim.step(ticks).then(() => sim.inputFrame());

describe('touch controls', () => {
  it('feed actions with analogue values, several at once and for any player', async () => {
    const sim = await start();
    sim.touchControls.stick('walk', 0.5, -0.25);
    sim.touchControls.down('jump@1');
    sim.touchControls.press('jump');
    const values = [['walk', 0.5, -0.25]];
    expect(await next(sim)).toMatchObject({ held: ['walk', 'jump@1'], released: ['jump'], values, pointers: [] });
    sim.touchControls.stick('walk', 0, 4);
    expect(await next(sim)).toMatchObject({ pressed: [], values: [['walk', 0, 1]] });
    await sim.releaseInput();
    expect(await next(sim)).toMatchObject({ held: [], released: ['jump@1', 'walk'] });
  });

  it('share an action with a key, and outlast its rebinding', async () => {
    const sim = await start();
    await sim.rebind('jump', ['KeyJ']);
    sim.keyboard.down('KeyJ');
    sim.touchControls.down('jump');
    sim.keyboard.up('KeyJ');
    expect(await next(sim)).toMatchObject({ held: ['jump'], pressed: ['jump'], released: [] });
  });

  it('are recorded', async () => {
    const sim = await start();
    sim.touchControls.stick('walk', 0.5, 0);
    sim.touchControls.press('jump');
    await sim.step(4);
    const again = await simulate(defineGame(OPTIONS), { replay: await sim.recording() });
    onTestFinished(() => again.stop());
    await again.step(4);
    expect(await again.read(Seen)).toMatchObject({ x: 2, jumps: 1 });
    expect(await again.hash()).toBe(await sim.hash());
  });

  it("split a stick into axes or eight directions, which step on a grid if they are an action's sides", async () => {
    const sim = await start([{ stick: { left: 'jump', up: 'walk.up', right: 'walk.right', y: 'fire' }, name: 'pad' }]);
    sim.touchControls.stick('pad', -0.75, -0.25);
    const values = [['fire', -0.25, 0] as const, ['jump', 0.75, 0] as const];
    expect(await next(sim)).toMatchObject({ held: ['jump', 'fire'], values });
    sim.touchControls.stick('pad', 0.5, -0.5);
    expect(await next(sim, 4)).toMatchObject({ held: ['fire', 'walk'], moves: [['walk', 1, -1]] });
  });

  it('are hidden and released under an overlay, but for those that name it', async () => {
    const sim = await start();
    expect(await sim.touchControls.shown()).toEqual(['walk', 'jump', 'fire', 'jump@1', 'pause']);
    sim.touchControls.down('fire');
    sim.touchControls.press('pause');
    await sim.step();
    expect(await sim.touchControls.shown()).toEqual(['back']);
    expect(await next(sim)).toMatchObject({ held: [], released: ['fire'] });
    sim.touchControls.press('jump');
    sim.touchControls.press('back');
    expect(await next(sim)).toMatchObject({ pressed: ['back'] });
    await sim.emit(Change({ scene: 'other' }));
    await sim.step();
    expect(await sim.touchControls.shown()).toEqual(['walk', 'jump', 'fire', 'jump@1']);
  });

  it('are hidden and released by the game, all or by name', async () => {
    const sim = await start();
    sim.touchControls.down('fire');
    sim.touchControls.stick('walk', 1, 0);
    await sim.emit(Change({ hidden: ['fire'] }));
    expect(await next(sim, 2)).toMatchObject({ held: ['walk'] });
    await sim.emit(Change({ hidden: true }));
    expect(await next(sim, 2)).toMatchObject({ held: [] });
    expect(await sim.touchControls.shown()).toEqual([]);
    await sim.emit(Change({ hidden: ['fier'] }));
    await expect(sim.step(2)).rejects.toThrow(/TouchVisibility.hidden names "fier".*\nDid you mean "fire"/);
  });

  it('respect contexts, and a button that is down reaches nothing new', async () => {
    const sim = await start([{ button: 'talk' }, { button: ['jump', 'talk'] }]);
    sim.touchControls.down('talk');
    sim.touchControls.down('jump');
    await sim.emit(Change({ contexts: ['near'] }));
    expect(await next(sim, 2)).toMatchObject({ held: ['jump'] });
    expect(await sim.touchControls.shown()).toEqual(['talk', 'jump']);
    sim.touchControls.up('jump');
    sim.touchControls.down('jump');
    expect(await next(sim)).toMatchObject({ held: ['jump', 'talk'] });
    await sim.emit(Change({ contexts: [] }));
    expect(await next(sim, 2)).toMatchObject({ held: ['jump'] });
  });

  it.each([
    [[{ button: 'jmup' }], /"jmup", which is not in the game's `input`.\nDid you mean "jump"/],
    [[{ button: 'jump', scenes: ['levl'] }], /names the scene "levl".*\nDid you mean "level"/],
    [[{ button: 'jump', player: 2 }], /`player` of the touch control "jump@2" .* from 0 to 1/],
    [[{ button: 'jump' }, { button: 'jump' }], /Two touch controls are named "jump"/],
    [[{ button: 'jump', anchor: 'top-rigth' }], /Did you mean "top-right"/],
    [[{ button: 'jump', size: -1 }], /`size` of touch control 0 is -1/],
    [[{ stick: 'walk', deadZone: 1 }], /`deadZone` of touch control 0 is 1/],
    [[{ stick: {} }], /`stick` of touch control 0 is an object/],
    [[{ label: 'A' }], /`button` of touch control 0 is undefined/],
    [[null], /Touch control 0 expects an object/],
    [{ stick: 'walk' }, /The first argument of touchControls\(\) is an object/],
  ])('refuse %j', async (controls, message) => {
    await expect(start(controls as Controls)).rejects.toThrow(message);
  });

  it("refuse a test's wrong name or kind", async () => {
    const { touchControls: pad } = await start();
    expect(() => pad.press('fier')).toThrow(/Did you mean "fire"/);
    expect(() => pad.down('walk')).toThrow(/is a stick.\nUse touchControls.stick/);
    expect(() => pad.stick('walk', NaN, 0)).toThrow(/finite/);
    const bare = await start(undefined, { features: [] });
    expect(() => bare.touchControls.press('jump')).toThrow(/Add features: \[touchControls/);
  });
});
