import { beforeEach, describe, expect, it } from 'vitest';
import { Camera, OnScreen, Sprite, Teleport, Text, type Part } from '../../src/index.ts';
import { add, at, spawn, worldOf } from '../src/features/bare-world.ts';
import { BLUE, GREEN, PLAIN, QUARTERS, QUARTER_TURN, RED, WHITE } from './renderer-page.ts';
import { draw, ink, midway, restart, rig, square, state } from './renderer-page.ts';
import { Banner, Block, Caption, FAULTY_STEPS, Faulty } from './sites/renderer/drawn-components.ts';
import { Misuse, Plot, Porthole, Tether } from './sites/renderer/drawn-components.ts';

export function useDrawnEffects(): void {
  beforeEach(() => rig.call('destroy').then(() => restart({ extend: 'drawn' })));
}

export const halves = () => [0, 0.5].map((viewportX) => [at(0, 0), Camera({ viewportX, viewportWidth: 0.5 })]);

describe("a component's display object", () => {
  useDrawnEffects();

  it('lies where a shape would, under any transform and camera', async () => {
    const cases: Part[][][] = [
      [[at(30, 40, { scaleX: -2, scaleY: 0.5, rotation: QUARTER_TURN })]],
      [[at(505, 300)], [at(500, 300, { rotation: QUARTER_TURN }), Camera({ zoom: 2 })]],
      [
        [at(10, 10), OnScreen()],
        [at(500, 300), Camera({ zoom: 2 })],
      ],
      [[at(20, 0)], ...halves()],
    ];
    for (const [own, ...rest] of cases) {
      const expected = (await draw([...own, square(RED)], ...rest)).ink();
      expect(expected.area).toBeGreaterThan(0);
      expect((await draw([...own, Block()], ...rest)).ink()).toMatchObject({
        ...expected,
        area: expect.closeTo(expected.area, 0),
        soft: 0,
      });
    }
    const tied = await draw(...halves(), [at(0, 20), OnScreen({ camera: 1 }), Block()]);
    expect(tied.ink()).toMatchObject({ left: 50, right: 60, top: 10, area: 200 });
    expect(await ink(Block())).toMatchObject({ left: 0, right: 10, area: 100 });
    expect((await draw([at(50, 50), Block({ alpha: 0.2 })])).at(50, 50)).toBe(0x330000);
  });

  it('is interpolated, but not through a teleport', async () => {
    expect((await midway([[at(20, 50), Block()]], [at(60, 50)])).left).toBe(30);
    await rig.frame(1000);
    expect((await midway([[at(20, 50), Block()]], [at(60, 50), Teleport({ tick: 0 })])).left).toBe(50);
  });

  it('is sorted among the other looks, by layer and by y', async () => {
    const top = async (...looks: Part[][]) => (await draw(...looks)).at(50, 50);
    const sprite = (y: number, tint: number, rest = {}) => [at(50, y), Sprite({ image: PLAIN, tint, ...rest })];
    const block = (y: number, rest = {}) => [at(50, y), Block(rest)];
    expect(await top(block(50), sprite(50, BLUE), [at(50, 50), square(GREEN)])).toBe(RED);
    expect(await top(block(50), [at(50, 50), square(GREEN, { layer: 1 })])).toBe(GREEN);
    expect(await top([at(50, 50), Text({ value: 'I', bold: true, size: 80 })], block(50))).toBe(WHITE);
    expect(await top(block(50, { layer: 1, color: GREEN }), block(50))).toBe(GREEN);
    const ySort = true;
    const between = [sprite(58, BLUE, { ySort }), block(50, { ySort }), sprite(42, GREEN, { ySort })];
    const picture = await draw(...between);
    expect([35, 45, 55].map((y) => picture.at(50, y))).toEqual([GREEN, RED, BLUE]);
    expect(await top(sprite(45, BLUE, { ySort }), block(55))).toBe(BLUE);
  });

  it('is not drawn out of view, or at a place that is not finite', async () => {
    const unseen = [at(-11, 50), at(50, 111), at(NaN, 0), at(50, 50, { scaleX: 0 })];
    const picture = await draw(...unseen.map((place) => [place, Block()]), [at(-9, 50), Block()]);
    expect([picture.ink().area, (await state()).quads]).toEqual([20, 1]);
  });

  it('is updated only when a field changes, and is not passed on with its slot', async () => {
    const points = (size: number) => Plot({ points: [0, 0, size, 0, size, size, 0, size] });
    const world = worldOf([at(10, 10), points(10)]);
    const area = async () => (world.swap(), (await rig.draw(world)).ink().area);
    expect([await area(), await area()]).toEqual([101, 101]);
    add(world, 0, points(20), at(20, 20));
    expect([await area(), await area()]).toEqual([402, 402]);
    world.despawn(0);
    // A freed slot rests for a tick.
    world.swap();
    world.swap();
    expect(spawn(world, at(10, 10), points(20))).toBe(0);
    expect(await area()).toBe(401);
    world.despawn(0);
    expect(await area()).toBe(0);
  });

  it('is made anew when a field that made it changes, and frees the old one', async () => {
    const world = worldOf([at(10, 10), Caption({ value: 'I' })]);
    const one = (await rig.draw(world)).ink().area;
    const areas: number[] = [];
    const counts: number[] = [];
    for (const value of ['II', 'll', 'I I', 'II']) {
      add(world, 0, Caption({ value }));
      areas.push((await rig.draw(world)).ink().area);
      counts.push((await state()).textures);
    }
    expect(areas[0] / one).toBeCloseTo(2, 0);
    expect([areas[3], counts[3]]).toEqual([areas[0], counts[2]]);
  });

  it('can be a mesh whose image comes late and goes again, or have a mask', async () => {
    const world = worldOf([at(40, 40), Banner({ image: 9 })], [at(15, 15), Porthole()]);
    expect((await rig.draw(world)).ink()).toMatchObject({ left: 10, right: 20, area: 100 });
    await rig.call('addImage', 9, ['#f00', '#0f0', '#00f', '#fff']);
    const picture = await rig.frame(16);
    expect([picture.at(45, 45), picture.at(55, 45), picture.at(45, 55)]).toEqual([RED, GREEN, BLUE]);
    await rig.call('removeAsset', 9);
    expect((await rig.frame(16)).ink().area).toBe(100);
  });

  it("can follow a ref to another entity's interpolated place", async () => {
    const block = [at(20, 50), Block({ alpha: 0 })];
    expect(await midway([block, [Tether({ to: 0 })]], [at(60, 50)])).toMatchObject({ right: 40, area: 40 });
  });

  it('comes back after a lost context', async () => {
    const looks = [Block(), Caption({ value: 'Hi' }), Banner({ image: QUARTERS }), Porthole()];
    const before = (await draw(...looks.map((look, index) => [at(15 + 20 * index, 15 + 15 * index), look]))).ink();
    await rig.call('loseAndRestore');
    expect((await rig.frame(16)).ink()).toEqual(before);
  });

  it('reports each wrong call of the stage with its fix', async () => {
    await draw(...[0, 1, 2, 3, 4].map((call) => [Misuse({ call })]));
    const fixes = [/drawn\(component\('Line'/, /Write Block, not Block\(\)/, /`create` of/, /\{ update\(/, /"update"/];
    expect((await state()).failures).toEqual(fixes.map((fix) => expect.stringMatching(fix)));
  });

  it.each(FAULTY_STEPS.slice(1))(
    'reports a throw at %s once, draws the rest, and tries again on a change',
    async (name) => {
      const faulty = (x: number) => [at(x, 20), Faulty({ step: FAULTY_STEPS.indexOf(name) })];
      const world = worldOf(faulty(20), faulty(50), [at(80, 20), Faulty()], [at(50, 70), Block()]);
      await rig.draw(world);
      const picture = await rig.draw(world);
      const shown = name === 'filter' ? BLUE : 0;
      expect([picture.at(20, 20), picture.at(80, 20), picture.at(50, 70)]).toEqual([shown, BLUE, RED]);
      add(world, 0, Faulty());
      expect((await rig.draw(world)).at(20, 20)).toBe(BLUE);
      const cause = name === 'result' ? 'It gave undefined, and must return a Container' : `tripped at ${name}`;
      expect((await state()).failures).toEqual([
        expect.stringMatching(`of Faulty threw in .*, for entity 0: ${cause}`),
      ]);
    },
  );
});
