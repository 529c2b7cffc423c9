import { Camera, OnScreen, ScreenAnchor, Transform, ViewArea, defineGame, updater, write } from 'stagecue';
import type { Scene } from 'stagecue';
import { simulate, type SimulateOptions, type Simulation } from 'stagecue/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { areaIn } from '../../actors/protocol/screen-area.ts';
import { viewOf } from '../../src/core/definitions/view.ts';
import type { GameOptions } from '../../src/core/game/game.ts';
import { NO_INSETS } from '../../src/features/screen/area.ts';
import phone, { OPTIONS, Seen } from '../games/phone.ts';

const WIDE = { width: 1200, height: 600, safe: { left: 80, right: 40, bottom: 20 }, touch: true };
const TALL = { width: 400, height: 800, safe: { top: 50 } };

async function start(options?: SimulateOptions, game: Parameters<typeof simulate>[0] = phone) {
  const sim = await simulate(game, options);
  onTestFinished(() => sim.stop());
  return sim;
}

const gameOf = (setup: Scene['setup'], more?: Partial<GameOptions>) =>
  defineGame({ view: OPTIONS.view, scenes: { level: { setup } }, start: 'level', ...more });
const places = async (sim: Simulation) => (await sim.read(Transform)).map(({ x, y }) => [x, y]);

describe('ViewArea', () => {
  it("is the game's own view by default, from the first setup on", async () => {
    const sim = await start();
    expect(await sim.read(ViewArea)).toEqual({ width: 400, height: 300, safe: NO_INSETS, touch: false, scale: 1 });
    await sim.step();
    expect(await sim.read(Seen)).toMatchObject({ widthInSetup: 400, width: 400 });
  });

  it('has the screen in the first setup, and a new size from the next tick', async () => {
    const sim = await start({ screen: WIDE });
    const safe = { left: 40, top: 0, right: 20, bottom: 10 };
    expect(await sim.read(ViewArea)).toEqual({ width: 600, height: 300, safe, touch: true, scale: 2 });
    sim.resize(TALL);
    expect(await sim.read(ViewArea)).toMatchObject({ width: 600 });
    await sim.step();
    expect(await sim.read(ViewArea)).toEqual({
      width: 400,
      height: 800,
      safe: { ...NO_INSETS, top: 50 },
      touch: true,
      scale: 1,
    });
    expect(await sim.read(Seen)).toMatchObject({ widthInSetup: 600, width: 400 });
  });

  it('can be read and watched in a game that does not declare it, and is then in no hash', async () => {
    const game = gameOf(({ spawn }) => void spawn(Transform()));
    const [plain, grown] = [await start({}, game), await start({ screen: WIDE }, game)];
    const heights: number[] = [];
    grown.watch(ViewArea, ({ height }) => heights.push(height));
    expect(await grown.read(ViewArea)).toMatchObject({ width: 600 });
    grown.resize(TALL);
    for (const sim of [plain, grown]) await sim.step(2);
    expect(await grown.hash()).toBe(await plain.hash());
    expect(heights).toEqual([300, 800]);
  });

  it.each([{}, WIDE])(
    'replays a recording as it was on any screen, and then goes on with that (%j)',
    async (screen) => {
      const first = await start({ screen });
      await first.step(3);
      first.resize(TALL);
      await first.step(3);
      const again = await start({ replay: await first.recording(), screen: { width: 900, height: 300 } });
      await again.step(6);
      expect(await again.hash()).toBe(await first.hash());
      await again.step();
      expect(await again.read(ViewArea)).toMatchObject({ width: 900, height: 300 });
      await again.seek(4);
      expect(await again.read(ViewArea)).toMatchObject({ width: 400, height: 800 });
    },
  );

  it("goes on from a restored save with this screen's size", async () => {
    const [wide, tall] = [await start({ screen: WIDE }), await start({ screen: TALL })];
    await wide.step();
    await tall.restore(await wide.snapshot());
    expect(await tall.hash()).toBe(await wide.hash());
    await tall.step();
    expect(await tall.read(ViewArea)).toMatchObject({ width: 400, height: 800, touch: false });
    expect((await places(tall))[1]).toEqual([390, 790]);
  });

  it('gives one hash on every transport, also if an actor fails in the tick of a resize', async () => {
    const hashes = new Set<string>();
    for (const transport of ['inline', 'copied', 'shared'] as const) {
      const sim = await start({ transport, screen: WIDE }, new URL('../games/phone.ts', import.meta.url));
      await sim.step();
      if (transport !== 'inline')
        await sim.inject({ kind: 'throw', actor: transport === 'copied' ? 'input' : 'updater:play', tick: 1 });
      sim.resize(TALL);
      sim.touchControls.stick('walk', 0.5, 0);
      await sim.step(3);
      expect((await sim.status()).restarts).toBe(transport === 'inline' ? 0 : 1);
      expect(await sim.read(Seen)).toMatchObject({ widthInSetup: 600, width: 400, x: 1.5 });
      hashes.add(await sim.hash());
    }
    expect(hashes.size).toBe(1);
  });

  it('refuses a write, a screen that cannot be and a cap below the view', async () => {
    const updaters = [updater('meddle', { uses: { area: write(ViewArea) }, run() {} })];
    await expect(simulate(gameOf(undefined, { updaters }))).rejects.toThrow(/write\(ViewArea\), but only the engine/);
    await expect(simulate(gameOf(undefined, { view: { maxWidth: 10 } }))).rejects.toThrow(
      /`view.maxWidth` .* from 800/,
    );
    const sim = await start();
    expect(() => sim.resize({ width: 0 })).toThrow(/`width` is 0/);
    expect(() => sim.resize({ safe: { left: NaN } })).toThrow(/`safe.left` is NaN/);
    expect(() => sim.resize({ heigth: 1 } as never)).toThrow(/Did you mean "height"/);
  });
});

describe('a view that grows', () => {
  it('moves anchors, their children and a bounded camera, also under an overlay', async () => {
    const sim = await start({ screen: WIDE });
    expect((await places(sim)).slice(1, 3).flat()).toEqual([570, 280, 540, 280]);
    sim.touchControls.press('pause');
    await sim.step(2);
    expect((await sim.status()).overlays).toEqual(['paused']);
    expect((await places(sim))[0]).toEqual([300, 150]);
    sim.resize(TALL);
    await sim.step();
    expect((await places(sim)).slice(0, 3).flat()).toEqual([300, 400, 390, 790, 360, 790]);
  });

  it("anchors to the view's own edges, and to the safe part of a camera's viewport", async () => {
    const game = gameOf(({ spawn }) => {
      const camera = spawn(Transform(), Camera({ viewportX: 0.5, viewportWidth: 0.5 }));
      spawn(Transform(), OnScreen(), ScreenAnchor({ x: 1, y: 1, safe: false }));
      spawn(Transform(), OnScreen(), ScreenAnchor());
      for (const x of [0, 1]) spawn(Transform(), OnScreen({ camera }), ScreenAnchor({ x, y: 0.5 }));
    });
    const sim = await start({ screen: WIDE }, game);
    expect((await places(sim)).slice(1).flat()).toEqual([600, 300, 40, 0, 0, 145, 280, 145]);
  });

  it('has pointers in the part that it has gained', async () => {
    const sim = await start({ screen: TALL });
    await sim.step();
    sim.mouse.move(100, 700);
    await sim.step();
    expect((await sim.inputFrame()).pointers).toMatchObject([{ x: 100, y: 700, camera: 0 }]);
  });
});

describe('the area in a box', () => {
  const box = { width: 844, height: 390, safe: { ...NO_INSETS, left: 47, bottom: 21 }, touch: true, pixelRatio: 3 };
  const view = viewOf({ width: 320, height: 180 });

  it.each([
    ['grow', {}, [390, 180, 22, 0, 0, 10]],
    // Six device pixels each: 2532 / 6 by 1170 / 6.
    ['grow', { pixelArt: true }, [422, 195, 24, 0, 0, 11]],
    // The bars are 32 CSS pixels wide, and take that much of the notch.
    ['grow', { maxWidth: 360 }, [360, 180, 7, 0, 0, 10]],
    ['contain', {}, [320, 180, 0, 0, 0, 10]],
    ['integer', {}, [320, 180, 0, 0, 0, 3]],
    // 16 pixels are cut off above and below.
    ['cover', {}, [320, 180, 18, 17, 0, 25]],
  ] as const)('is right for %s with %j', (fit, more, expected) => {
    const { width, height, safe } = areaIn(box, { ...view, ...more }, fit);
    expect([width, height, safe.left, safe.top, safe.right, safe.bottom]).toEqual(expected);
  });

  it('never shows less than the declared view, and leaves under a pixel of it as bars', () => {
    for (let step = 1; step < 400; step++) {
      const size = { ...box, width: 60 + ((step * 7919) % 2000), height: 60 + ((step * 104_729) % 1500) };
      const { width, height } = areaIn(size, view, 'grow');
      const scale = Math.min(size.width / width, size.height / height);
      expect(Math.min(width - 320, height - 180)).toBe(0);
      expect(Math.min(size.width / scale - width, size.height / scale - height)).toBeLessThan(1e-6);
      expect(Math.abs(size.width / size.height - width / height)).toBeLessThan(width / height / 180);
    }
  });
});
