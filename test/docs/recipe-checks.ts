import { expect } from 'vitest';
import { image, nameId } from 'stagecue';
import { memoryStorage, type SimulateOptions } from 'stagecue/node';
import type { TestGame } from 'stagecue/testing';
import { menuTester } from 'stagecue/ui';

/** Gets a function that starts the page's game. */
export type Check = (start: (options?: SimulateOptions) => Promise<TestGame>) => Promise<void>;

type Row = Record<string, number>;

const rows = async (game: TestGame, component: string) => (await game.read(component)) as Row[];
const texts = async (game: TestGame) => (await rows(game, 'Text')).map(({ value }) => value);
const near = (x: number, y: number) => ({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) });

/** The `Transform` of each entity that has the component. */
async function places(game: TestGame, component: string): Promise<Row[]> {
  const owners = (await rows(game, component)).map(({ entity }) => entity);
  return (await rows(game, 'Transform')).filter(({ entity }) => owners.includes(entity));
}

/** Where the first entity with the component is after each of some ticks. */
async function track(game: TestGame, component: string, ticks: number): Promise<Row[]> {
  const trail: Row[] = [];
  while (trail.length < ticks) {
    await game.step();
    trail.push((await places(game, component))[0]);
  }
  return trail;
}

/** What each recipe promises, by its heading. */
export const RECIPE_CHECKS: Record<string, Check> = {
  async 'Show an image'(start) {
    const game = await start();
    expect(await rows(game, 'Sprite')).toMatchObject([{ image: image('logo', 'logo.png').id }]);
    expect(await places(game, 'Sprite')).toMatchObject([near(400, 300)]);
    await expect(start({ assetBase: new URL('.', import.meta.url) })).rejects.toThrow('logo.png');
  },

  async 'Play a sprite-sheet animation'(start) {
    const game = await start();
    await game.step(10);
    expect(await rows(game, 'Animation')).toMatchObject([{ name: nameId('idle') }]);
    await game.script({ hold: 'ArrowRight', ticks: 31 });
    expect(await rows(game, 'Animation')).toMatchObject([{ name: nameId('run'), time: expect.closeTo(0.5, 1) }]);
    await game.step();
    expect(await rows(game, 'Animation')).toMatchObject([{ name: nameId('idle') }]);
  },

  async 'Move with the keys'(start) {
    const game = await start();
    const diagonal = 200 * Math.SQRT1_2;
    await game.script({ hold: ['ArrowRight', 'ArrowUp'], ticks: 60 }, { ticks: 10 });
    expect(await places(game, 'Player')).toMatchObject([near(400 + diagonal, 300 - diagonal)]);
    await game.script({ hold: ['ArrowLeft', 'ArrowDown'], ticks: 60 });
    game.gamepad(0).stick('left', -1, 0);
    await game.step(30);
    expect(await places(game, 'Player')).toMatchObject([near(300, 300)]);
  },

  async 'Jump on platforms'(start) {
    const game = await start();
    await game.step(30);
    expect(await places(game, 'Body')).toMatchObject([near(400, 544)]);
    await game.script({ press: 'Space' }, { ticks: 20 }, { press: 'Space' }, { ticks: 40 });
    expect(await places(game, 'Body'), 'is on the ledge, after no second jump').toMatchObject([near(400, 444)]);
    await game.script({ hold: 'ArrowRight', ticks: 60 }, { ticks: 30 });
    expect(await places(game, 'Body')).toMatchObject([near(600, 544)]);
  },

  async 'Bounce inside the screen'(start) {
    const game = await start();
    const trail = await track(game, 'Body', 200);
    for (const [axis, size] of [
      ['x', 800],
      ['y', 600],
    ] as const) {
      const along = trail.map((at) => at[axis]);
      for (const gap of [Math.min(...along) - 12, size - 12 - Math.max(...along)]) {
        expect(gap).toBeGreaterThan(-0.1);
        expect(gap).toBeLessThan(7);
      }
    }
    expect(await rows(game, 'Velocity')).toMatchObject([near(400, 300)]);
  },

  async 'Thrust, drag and wrap'(start) {
    const game = await start();
    await game.script({ hold: 'ArrowLeft', ticks: 30 }, { hold: 'ArrowUp', ticks: 240 });
    expect(await rows(game, 'Velocity')).toMatchObject([near(0, -300)]);
    await game.step(240);
    expect(await rows(game, 'Velocity')).toMatchObject([near(0, 0)]);
    // Four seconds at the top speed are twice the view's height.
    expect(await places(game, 'Shape')).toMatchObject([near(400, 300)]);
  },

  async 'Collect on overlap'(start) {
    const game = await start();
    for (const left of [[400, 600], [600], []]) {
      await game.step(60);
      expect((await places(game, 'Coin')).map(({ x }) => x)).toEqual(left);
    }
    expect(await rows(game, 'Player')).toHaveLength(1);
  },

  async Shoot(start) {
    const game = await start();
    game.mouse.click(430, 260);
    await game.step(31);
    expect(await places(game, 'Velocity')).toMatchObject([near(550, 100)]);
    await game.step(91);
    expect(await rows(game, 'Velocity')).toEqual([]);
  },

  async 'Patrol and stomp'(start) {
    const game = await start();
    const walked = (await track(game, 'Enemy', 240)).map(({ x }) => x);
    expect([Math.min(...walked), Math.max(...walked)], 'turns at its range and at the wall').toEqual([
      expect.closeTo(380, -0.5),
      expect.closeTo(500, 0),
    ]);
    expect(walked.at(-1)).toBeLessThan(450);

    game.keyboard.down('ArrowRight');
    const run = (await track(game, 'Player', 70)).map(({ x }) => x);
    expect(run.at(-1), 'starts again after a touch from the side').toBeLessThan(Math.max(...run) - 50);
    expect(await rows(game, 'Enemy')).toHaveLength(1);

    const jumper = await start();
    await jumper.script({ hold: 'ArrowRight', ticks: 5 }, { press: 'Space' }, { hold: 'ArrowRight', ticks: 50 });
    await jumper.stepUntil(async () => (await rows(jumper, 'Enemy')).length === 0, 30);
    const [before, after] = await track(jumper, 'Player', 2);
    expect(before.x).toBeGreaterThan(350);
    expect(after.y, 'bounces off').toBeLessThan(before.y);
  },

  async 'Spawn on a timer'(start) {
    const game = await start();
    await game.step(25);
    expect(await rows(game, 'Shape')).toEqual([]);
    await game.step(80);
    const rocks = await places(game, 'Shape');
    expect(new Set(rocks.map(({ x }) => x)).size).toBe(3);
    expect(rocks[0].y - rocks[1].y).toBeCloseTo(100, 1);
    await game.step(300);
    expect(await rows(game, 'Shape'), 'old rocks go').toHaveLength(8);
  },

  async Tween(start) {
    const game = await start();
    for (const x of [400, 700, 400, 100]) {
      await game.step(30);
      expect(await places(game, 'Shape')).toMatchObject([near(x, 300)]);
    }
    expect(await rows(game, 'Shape')).toMatchObject([{ alpha: 1 }]);
    await game.step(30);
    expect(await rows(game, 'Shape')).toMatchObject([{ alpha: 0 }]);
  },

  async 'Follow a curve'(start) {
    const game = await start();
    for (const place of [near(250, 275), near(400, 200), near(550, 275), near(700, 500), near(550, 275)]) {
      await game.step(30);
      expect(await places(game, 'Shape')).toMatchObject([place]);
    }
  },

  async 'Follow with the camera'(start) {
    const game = await start();
    await game.step(120);
    const [[player], [camera]] = [await places(game, 'Velocity'), await places(game, 'Camera')];
    expect(player).toMatchObject(near(1000, 300));
    expect(player.x - camera.x).toBeGreaterThan(0);
    expect(player.x - camera.x).toBeLessThan(50);
    await game.step(180);
    expect(await places(game, 'Camera')).toMatchObject([near(1600, 300)]);
  },

  async 'Shake the camera'(start) {
    const game = await start();
    await game.script({ press: 'Space' });
    expect((await rows(game, 'Camera'))[0].shake).toBeGreaterThan(10);
    expect(await rows(game, 'Flash')).toMatchObject([{ color: 0xff0000 }]);
    await game.step(60);
    expect((await rows(game, 'Camera'))[0].shake).toBeLessThan(0.1);
    expect(await rows(game, 'Flash')).toEqual([]);
  },

  async 'Show the score'(start) {
    const game = await start();
    await game.script({ press: 'Space' }, { hold: 'Space', ticks: 5 });
    expect(await texts(game)).toEqual(['Score: 20']);
    expect(await places(game, 'OnScreen')).toMatchObject([near(16, 16)]);
  },

  async 'Make a button'(start) {
    for (const device of ['mouse', 'touch', 'keyboard', 'gamepad'] as const) {
      const game = await start();
      await game.step(2);
      expect((await game.status()).scene).toBe('title');
      await menuTester(game, device).press('Play');
      expect(await texts(game), device).toEqual(['Level 1']);
    }
  },

  async Drag(start) {
    const game = await start();
    for (const pointer of [game.mouse, game.touch(0)]) {
      const [{ x, y }] = await places(game, 'Shape');
      pointer.move(x + 30, y - 50);
      pointer.down();
      await game.step(2);
      pointer.move(x + 130, y);
      await game.step(2);
      pointer.up();
      pointer.move(0, 0);
      await game.step(2);
      expect(await places(game, 'Shape')).toMatchObject([near(x + 100, y + 50)]);
    }
  },

  async 'Play sound and music'(start) {
    const game = await start();
    await game.step(5);
    expect(await game.heard()).toMatchObject({ music: [{ sound: 'theme', volume: 0.5 }], effects: [] });
    await game.script({ hold: 'Space', ticks: 5 });
    expect(await game.heard()).toMatchObject({ music: [{ sound: 'theme' }], effects: [{ sound: 'jump' }] });
  },

  async 'Switch scene with data'(start) {
    const game = await start();
    await game.script({ press: 'Enter' }, { ticks: 20 });
    expect(await texts(game), 'is still fading out').toEqual(['Press Enter']);
    await game.step(60);
    expect(await texts(game)).toEqual(['Level 3']);
  },

  async Pause(start) {
    const game = await start();
    await game.script({ ticks: 59 }, { press: 'KeyP' }, { ticks: 60 });
    expect(await texts(game)).toEqual(['Paused']);
    expect(await places(game, 'Shape')).toMatchObject([near(160, 400)]);
    await game.script({ press: 'KeyP' }, { ticks: 60 });
    expect(await texts(game)).toEqual([]);
    expect(await places(game, 'Shape')).toMatchObject([near(220, 400)]);
  },

  async 'Load a Tiled map'(start) {
    const game = await start();
    expect(await rows(game, 'TileMap')).toHaveLength(1);
    expect(await places(game, 'Body')).toMatchObject([near(48, 16)]);
    await game.step(60);
    expect(await places(game, 'Body')).toMatchObject([near(48, 144)]);
  },

  async 'Burst into particles'(start) {
    const game = await start();
    game.mouse.click(200, 150);
    await game.step(10);
    expect(await rows(game, 'Emitter')).toMatchObject([{ burst: 60 }]);
    expect(await places(game, 'Emitter')).toMatchObject([near(200, 150)]);
    await game.step(60);
    expect(await rows(game, 'Emitter')).toEqual([]);
  },

  async 'Keep a high score'(start) {
    const storage = memoryStorage();
    const first = await start({ storage });
    await first.script({ press: 'Space' }, { press: 'Space' }, { press: 'Space' });
    await first.stop();
    const next = await start({ storage });
    await next.script({ press: 'Space' });
    expect(await texts(next)).toEqual(['Score 1, best 3']);
  },

  async 'Fit a phone, with touch controls'(start) {
    const game = await start({ screen: { width: 1200, height: 540, safe: { right: 40 }, touch: true } });
    game.touchControls.stick('run', 1, 0);
    await game.step(30);
    expect(await game.touchControls.shown()).toEqual(['run', 'dash']);
    game.touchControls.down('dash');
    await game.step(30);
    expect(await places(game, 'Velocity')).toMatchObject([near(240 + 50 + 150, 135)]);
    expect(await places(game, 'Text')).toMatchObject([near(600 - 20 - 8, 8)]);
  },

  async 'Chase round walls'(start) {
    const game = await start();
    game.mouse.move(240, 112);
    const trail = await track(game, 'Velocity', 240);
    const cells = new Set(trail.map(({ x, y }) => `${Math.floor(x / 32)},${Math.floor(y / 32)}`));
    expect([...cells].join(' ')).toBe('1,3 1,2 1,1 2,1 3,1 3,2 3,3 4,3 5,3 5,2 5,1 6,1 7,1 7,2 7,3');
  },
};
