import { InputContexts, Rumble, defineGame, updater, write, type Input } from 'stagecue';
import { describe, expect, it } from 'vitest';
import type { GameOptions } from '../../src/core/game/game.ts';
import { start } from '../games/run.ts';

/** `next` runs a tick and gives its frame; `input` then still shows that tick. */
async function open({ updaters = [], ...options }: Partial<GameOptions>) {
  let input = undefined as unknown as Input;
  const watch = updater('watch', { run: (_, context) => void (input = context.input) });
  const sim = await start(
    defineGame({ scenes: { only: {} }, start: 'only', ...options, updaters: [watch, ...updaters] }),
  );
  await sim.step();
  return { sim, keyboard: sim.keyboard, input, next: () => sim.step().then(sim.inputFrame) };
}

const WALK = { left: ['KeyA'], right: ['KeyD', 'ArrowRight'], up: ['KeyW'], down: ['KeyS'] };

describe('bindings', () => {
  it('search by precedence and modifiers until one consumes the key', async () => {
    const { keyboard, next } = await open({
      input: {
        back: ['KeyS'],
        alsoBack: ['KeyS'],
        save: ['ctrl + s'],
        spy: [{ control: 'alt+s', optional: ['Shift'], precedence: 1, consume: false }],
        help: ['"?"'],
      },
    });
    const pressed = async (...args: Parameters<typeof keyboard.press>) => (
      keyboard.press(...args),
      (await next()).pressed
    );
    expect(await pressed('KeyS')).toEqual(['back', 'alsoBack']);
    expect(await pressed('KeyS', { modifiers: ['Control'] })).toEqual(['save']);
    expect(await pressed('KeyS', { modifiers: ['Control', 'Shift'] })).toEqual(['back', 'alsoBack']);
    expect(await pressed('KeyS', { modifiers: ['Alt', 'Shift'] })).toEqual(['spy', 'back', 'alsoBack']);
    expect(await pressed('Minus', { key: '?', modifiers: ['Shift'] })).toEqual(['help']);
  });

  it('run a command only in the ticks of its press, its repeats and its release', async () => {
    const ran: string[] = [];
    const command = (name: string, on: object) =>
      updater(name, { on, run: (_, { tick }) => void ran.push(name + tick) });
    const { sim, keyboard, next } = await open({
      input: { undo: { bindings: ['KeyZ'], repeat: true }, fire: ['Space'] },
      updaters: [
        command('undo', { pressed: 'undo' }),
        command('fire', { pressed: 'fire' }),
        command('loose', { released: 'fire' }),
      ],
    });
    for (const code of ['KeyZ', 'Space']) keyboard.down(code);
    await sim.step(2);
    for (const code of ['KeyZ', 'Space']) keyboard.down(code, { repeat: true });
    expect(await next()).toMatchObject({ pressed: [], repeated: ['undo'] });
    keyboard.up('Space');
    await sim.step(2);
    expect(ran).toEqual(['undo1', 'fire1', 'undo3', 'loose4']);
  });

  it('follow the contexts, and the key that opens a menu does not close it', async () => {
    const menu = updater('menu', {
      uses: { contexts: write(InputContexts) },
      run({ contexts }, { input }) {
        if (input.pressed('open')) contexts.active = ['menu'];
        if (input.pressed('close')) contexts.active = ['paly'];
      },
    });
    const { sim, keyboard, next } = await open({
      input: { open: { bindings: ['Escape'], context: 'play' }, close: { bindings: ['Escape'], context: 'menu' } },
      scenes: { only: { setup: ({ edit }) => void (edit(InputContexts).active = ['play']) } },
      updaters: [menu],
    });
    keyboard.down('Escape');
    expect(await next()).toMatchObject({ pressed: ['open'] });
    expect(await next()).toMatchObject({ held: [], released: ['open'] });
    keyboard.up('Escape');
    keyboard.down('Escape');
    expect(await next()).toMatchObject({ pressed: ['close'] });
    await expect(sim.step()).rejects.toThrow('Did you mean "play"?');
  });

  it('are changed while running, with conflicts reported, and saved and loaded', async () => {
    const input = { jump: ['Space'], walk: WALK };
    const { sim, keyboard, next } = await open({ input });
    keyboard.down('Space');
    await next();
    expect(await sim.rebind('jump', ['w'])).toEqual([{ control: 'KeyW', between: ['jump', 'walk.up'] }]);
    expect((await sim.bindings())[0]).toEqual({
      name: 'jump',
      bindings: ['KeyW'],
      labels: ['W'],
      conflicts: ['walk.up'],
    });
    expect(await next()).toMatchObject({ held: [], released: ['jump'] });
    await expect(sim.rebind('walk.upp', [])).rejects.toThrow('Did you mean "walk.up"?');
    await expect(sim.rebind('jump', ['Entr'])).rejects.toThrow('Did you mean "Enter"?');
    const saved = await sim.saveBindings();
    expect(JSON.parse(saved)).toEqual({ version: 1, bindings: { jump: ['KeyW'] } });

    const other = await open({ input });
    await expect(other.sim.loadBindings('{"version":2}')).rejects.toThrow('version 2');
    await expect(other.sim.loadBindings('{')).rejects.toThrow('not JSON');
    await other.sim.loadBindings(saved.replace('"jump"', '"gone":["KeyG"],"jump"'));
    other.keyboard.down('KeyW');
    expect((await other.next()).held).toEqual(['jump', 'walk']);
    expect(await other.sim.rebind('jump', null)).toEqual([]);
  });
});

describe('the keyboard', () => {
  it('gives a vector no longer than 1, and a diagonal as one move', async () => {
    const { keyboard, input, next } = await open({ input: { walk: { ...WALK, repeat: true } } });
    const moves = async (ticks: number) => {
      const seen = [];
      for (let n = 0; n < ticks; n++) seen.push(...(await next()).moves);
      return seen;
    };
    for (const code of ['KeyD', 'ArrowRight']) keyboard.down(code);
    await next();
    expect(input.vector('walk')).toEqual({ x: 1, y: 0 });
    keyboard.up('ArrowRight');
    keyboard.up('KeyD');
    await moves(5);
    keyboard.down('KeyA');
    await next();
    keyboard.down('KeyW');
    expect(await moves(8)).toEqual([['walk', -1, -1]]);
    expect(input.vector('walk').y).toBeCloseTo(-Math.SQRT1_2);
    keyboard.down('KeyW', { repeat: true });
    await next();
    expect(input.move('walk')).toEqual({ x: -1, y: -1 });
    for (let n = 0; n < 2; n++) keyboard.press('KeyS');
    expect(await moves(8)).toEqual([
      ['walk', 0, 1],
      ['walk', 0, 1],
    ]);
  });

  it('is released in reverse order of pressing', async () => {
    const { sim, keyboard, input, next } = await open({ input: { a: ['KeyA'], b: ['KeyB'] } });
    for (const code of ['KeyA', 'ShiftLeft', 'KeyB']) keyboard.down(code);
    await next();
    expect([input.keys, input.modifier('Shift')]).toEqual([['KeyA', 'ShiftLeft', 'KeyB'], true]);
    await sim.releaseInput();
    expect(await next()).toMatchObject({ released: ['b', 'a'], keys: [], modifiers: [] });
    expect(input.keyEvents.map(({ code }) => code)).toEqual(['KeyB', 'ShiftLeft', 'KeyA']);
  });

  it('does not stick under ⌘, where no release is reported', async () => {
    const { keyboard, input, next } = await open({ input: { undo: ['cmd+z'], walk: WALK } });
    for (const code of ['KeyD', 'MetaLeft', 'KeyZ', 'KeyZ']) keyboard.down(code);
    keyboard.up('MetaLeft');
    expect(await next()).toMatchObject({ held: [], keys: [] });
    expect(input.presses('undo')).toBe(2);
  });

  it('takes up a key from before ⌘ again when it repeats, but not one of a chord, or after a blur', async () => {
    const { sim, keyboard, next } = await open({ input: { zoom: ['KeyZ'], walk: WALK } });
    for (const code of ['KeyA', 'KeyD', 'MetaLeft', 'KeyZ']) keyboard.down(code);
    keyboard.up('MetaLeft');
    keyboard.press('MetaLeft');
    expect((await next()).held).toEqual([]);
    for (const code of ['KeyZ', 'KeyD', 'KeyD']) keyboard.down(code, { repeat: true });
    expect(await next()).toMatchObject({ held: ['walk'], pressed: ['walk'], keys: ['KeyD'] });
    await sim.releaseInput();
    keyboard.down('KeyA', { repeat: true });
    expect((await next()).keys).toEqual([]);
  });

  it('takes AltGr for neither Control nor Alt', async () => {
    const { keyboard, next } = await open({ input: { crouch: ['ControlLeft'], quit: ['ctrl+alt+q', 'alt+q'] } });
    keyboard.down('ControlLeft');
    keyboard.down('AltRight', { key: 'AltGraph' });
    keyboard.down('KeyQ', { key: '@' });
    expect(await next()).toMatchObject({ pressed: [], modifiers: [] });
  });
});

describe('gamepads', () => {
  const input = { jump: ['PadA', { control: 'KeyJ', player: 1 }], walk: ['PadLeftStick'], gas: ['PadRightTrigger'] };

  it('have a scaled radial dead zone, triggers and rumble', async () => {
    const buzz = updater('buzz', { on: { pressed: 'gas' }, run: (_, { emit }) => emit(Rumble({ ms: 80, weak: 0 })) });
    const game = await open({ input, players: 2, updaters: [buzz] });
    const pad = game.sim.gamepad(2);
    pad.stick('left', 0.14, -0.14);
    pad.down('PadRightTrigger', 0.05);
    expect(await game.next()).toMatchObject({ held: [], gamepads: [0] });
    pad.stick('left', 0.36, -0.48);
    pad.down('PadRightTrigger', 0.55);
    await game.next();
    expect(game.input.vector('walk')).toEqual({ x: expect.closeTo(0.3), y: expect.closeTo(-0.4) });
    expect(game.input.axis('gas')).toBeCloseTo(0.5);
    expect((await game.sim.inputReport()).rumbles).toEqual([{ tick: 2, player: 0, ms: 80, strong: 1, weak: 0 }]);
  });

  it('give a replacement the seat of the player who lost one, ahead of an unused seat', async () => {
    const { sim, next } = await open({ input, players: 4 });
    for (const index of [0, 1, 2]) sim.gamepad(index).connect();
    sim.gamepad(1).disconnect();
    sim.gamepad(5).down('PadA');
    expect(await next()).toMatchObject({ held: ['jump@1'], gamepads: [0, 1, 2] });
    sim.gamepad(1).down('PadA');
    expect((await next()).pressed).toEqual(['jump@3']);
    for (const index of [0, 2]) sim.gamepad(index).disconnect();
    sim.gamepad(2).down('PadA');
    expect((await next()).pressed).toEqual(['jump@2']);
  });

  it("release everything when unplugged, and keep the player's seat", async () => {
    const { sim, keyboard, input: seen, next } = await open({ input, players: 3 });
    for (const index of [0, 1]) sim.gamepad(index).down('PadA');
    expect((await next()).held).toEqual(['jump', 'jump@1']);
    sim.gamepad(0).disconnect();
    expect(await next()).toMatchObject({ released: ['jump'], gamepads: [1] });
    sim.gamepad(0).down('PadA');
    keyboard.down('KeyJ');
    sim.gamepad(1).disconnect();
    await next();
    expect([seen.pressed('jump'), seen.player(1).held('jump'), seen.player(1).hasGamepad()]).toEqual([
      true,
      true,
      false,
    ]);
  });
});
