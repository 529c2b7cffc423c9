import { Animation, AnimationProgress, Blend, Camera, NineSlice, RepeatingSprite, Sprite, nameId } from 'stagecue';
import { beforeEach, describe, expect, it } from 'vitest';
import type { Column } from '../../src/core/world/column.ts';
import type { Atlas, AtlasFrame } from '../../src/formats/atlas/atlas-types.ts';
import { add, at, stepperOf, worldOf } from '../src/features/bare-world.ts';
import { RENDERERS, draw, failing, rig } from './looks-page.ts';

const [ATLAS, WHITE] = [5, 6];

/** Each pixel of the sheet has a colour of its own. */
const colorAt = (x: number, y: number) => 0x80 + ((15 + 12 * x) << 16) + ((15 + 12 * y) << 8);
const COLORS = Array.from(
  { length: 400 },
  (_, at) =>
    `#${colorAt(at % 20, Math.floor(at / 20))
      .toString(16)
      .padStart(6, '0')}`,
);

const frame = (name: string, [x, y, width, height]: number[], more = {}): AtlasFrame => ({
  ...{ name, page: 0, source: { x, y, width, height }, rotated: false, trim: { x: 0, y: 0 } },
  ...{ width: 12, height: 9, duration: 100, ...more },
});
const FRAMES = [
  frame('plain', [3, 2, 12, 9], { borders: { left: 2, top: 3, right: 4, bottom: 1 } }),
  frame('trimmed', [5, 6, 9, 6], { trim: { x: 1, y: 2 } }),
  frame('turned', [4, 1, 7, 10], { trim: { x: 2, y: 1 }, rotated: true }),
];
const atlas = (scale = 1): Atlas => ({
  ...{ url: 'a.json', pages: [{ image: 'a.png', scale, width: 20, height: 20 }], images: ['a.png'], unsupported: [] },
  frames: FRAMES,
  animations: { odd: { frames: [2, 0, 1, 0], durations: [30, 0, 250, 100], repeat: 2 } },
});

/** The colour of a pixel of the untrimmed, upright frame. */
function texel({ source, rotated, trim }: AtlasFrame, u: number, v: number): number {
  const [x, y] = rotated ? [source.width - 1 - (v - trim.y), u - trim.x] : [u - trim.x, v - trim.y];
  return x >= 0 && y >= 0 && x < source.width && y < source.height ? colorAt(source.x + x, source.y + y) : 0;
}

/** The texel of a nine-slice that a pixel shows, along one axis. */
function sliced(pixel: number, length: number, size: number, near: number, far: number, repeat: boolean): number {
  if (pixel < near) return pixel;
  if (pixel >= length - far) return size - (length - pixel);
  const middle = size - near - far;
  return near + (repeat ? (pixel - near) % middle : Math.floor(((pixel - near) * middle) / (length - near - far)));
}

const wrapped = (value: number, size: number) => ((value % size) + size) % size;

describe.each(RENDERERS)('panels in $renderer', ({ webgl }) => {
  async function begin(pixelArt: boolean) {
    await rig.call('start', { webgl, view: { pixelArt } });
    await rig.call('addAtlas', ATLAS, atlas(), COLORS);
    await rig.call('addImage', WHITE, ['#fff'], 9);
  }
  const corner = { image: ATLAS, anchorX: 0, anchorY: 0 };

  describe('in pixel art', () => {
    beforeEach(() => begin(true));

    it('slice plain, trimmed and turned frames at their own borders or those given', async () => {
      for (const [index, each] of FRAMES.entries()) {
        for (const repeat of [false, true]) {
          const given = index > 0 ? { left: 2, top: 3, right: 4, bottom: 1 } : {};
          const slice = NineSlice({
            ...corner,
            frame: index,
            width: 66,
            height: 44,
            repeatX: repeat,
            repeatY: repeat,
            ...given,
          });
          const picture = await draw([at(0, 0), slice]);
          const expected = (x: number, y: number) =>
            x < 66 && y < 44 ? texel(each, sliced(x, 66, 12, 2, 4, repeat), sliced(y, 44, 9, 3, 1, repeat)) : 0;
          expect(
            failing((x, y) => picture.at(x, y) === expected(x, y)),
            each.name,
          ).toEqual([]);
        }
      }
    });

    it('repeat those frames, scrolled, scaled, mirrored and turned, far from the origin', async () => {
      for (const each of FRAMES) {
        const fields = { ...corner, frame: nameId(each.name), width: 2e6, height: 80, scrollX: 24e9 + 5, scrollY: -7 };
        const upright = await draw([at(-12e5, 0), RepeatingSprite({ ...fields, tileScaleX: 2, tileScaleY: -1 })]);
        const expected = (x: number, y: number) => (y < 80 ? texel(each, ((x + 5) >> 1) % 12, wrapped(6 - y, 9)) : 0);
        expect(
          failing((x, y) => upright.at(x, y) === expected(x, y)),
          each.name,
        ).toEqual([]);
        const turned = await draw([
          at(100, 0, { rotation: Math.PI / 2 }),
          RepeatingSprite({ ...fields, tileScaleX: 2, tileScaleY: -1 }),
        ]);
        expect(
          failing((x, y) => turned.at(99 - y, x) === expected(x, y)),
          each.name,
        ).toEqual([]);
      }
    });

    it("count in the game's pixels on a sheet of twice the size", async () => {
      await rig.call('addAtlas', ATLAS, atlas(2), COLORS);
      const twice = at(0, 0, { scaleX: 2, scaleY: 2 });
      const slice = await draw([twice, NineSlice({ ...corner, width: 33, height: 22, left: 1 })]);
      expect(
        failing(
          (x, y) =>
            x > 65 ||
            y > 43 ||
            slice.at(x, y) === texel(FRAMES[0], sliced(x, 66, 12, 2, 4, false), sliced(y, 44, 9, 3, 1, false)),
        ),
      ).toEqual([]);
      const pattern = await draw([twice, RepeatingSprite({ ...corner, frame: 2 })]);
      expect(failing((x, y) => pattern.at(x, y) === texel(FRAMES[2], x % 12, y % 9))).toEqual([]);
    });

    it('leave no gap and no overlap, within or between them, at any zoom', async () => {
      const cells = Array.from({ length: 49 }, (_, cell) => {
        const fields = { image: WHITE, width: 27, height: 27, alpha: 0.5 };
        const looks = [
          NineSlice({ ...fields, repeatX: true }),
          RepeatingSprite({ ...fields, scrollX: 0.4 }),
          NineSlice(fields),
        ];
        return [
          at(27 * (cell % 7), 27 * Math.floor(cell / 7), { rotation: ((cell % 4) * Math.PI) / 2 }),
          looks[cell % 3],
        ];
      });
      for (const zoom of [0.73, 1, 1.5, 2.37]) {
        const picture = await draw([at(81.5, 80.3), Camera({ zoom })], ...cells);
        expect(
          failing((x, y) => Math.abs((picture.at(x, y) & 255) - 128) < 2),
          `${zoom}`,
        ).toEqual([]);
      }
    });

    it('shrink borders that do not fit, and draw nothing for a size that is not above 0', async () => {
      const white = (fields: object) =>
        draw([at(10, 10), NineSlice({ ...corner, image: WHITE, width: 30, height: 20, ...fields })]);
      for (const fields of [
        { left: 99, right: Infinity, top: NaN },
        { left: 0, right: 0, top: 9, bottom: 0 },
        { left: 4.5, right: 4.5, repeatX: true },
      ])
        expect((await white(fields)).ink()).toMatchObject({ left: 10, right: 40, area: 600 });
      const small = await draw([at(0, 0), NineSlice({ ...corner, width: 3, height: 40 })]);
      expect([small.ink().right, small.ink().bottom, small.at(2, 20) >> 16 > colorAt(12, 0) >> 16]).toEqual([
        3,
        40,
        true,
      ]);
      const bad = [{ width: 0 }, { height: -5 }, { width: NaN }, { width: Infinity }, { image: 0 }, { alpha: NaN }];
      const none = bad.flatMap((fields) =>
        [NineSlice, RepeatingSprite].map((look) => look({ image: WHITE, ...fields })),
      );
      none.push(RepeatingSprite({ image: WHITE, tileScaleX: 0 }), RepeatingSprite({ image: WHITE, tileScaleY: NaN }));
      const kept = RepeatingSprite({ image: WHITE, width: 10, height: 10, scrollX: NaN, tileScaleX: 1e-3 });
      expect((await draw(...[...none, kept].map((look) => [at(50, 50), look]))).ink().area).toBe(100);
    });

    it('interpolate a scroll the short way round', async () => {
      const world = worldOf([at(0, 0), RepeatingSprite({ ...corner, scrollX: 11 })]);
      add(world, 0, RepeatingSprite({ ...corner, scrollX: 3 }));
      await rig.show(world);
      expect((await rig.frame(50)).at(0, 0)).toBe(texel(FRAMES[0], 1, 0));
    });

    it('draw the frame that AnimationProgress names, at each tick', async () => {
      const world = worldOf([
        at(0, 0),
        Sprite(corner),
        Animation({ name: nameId('odd'), time: -0.1 }),
        AnimationProgress(),
      ]);
      world.content = () => ({ atlas: atlas() });
      const [step, shown] = [stepperOf(world, 'finish', 10), [] as number[]];
      for (; world.tick < 10; world.tick++, world.swap()) {
        step();
        shown.push(world.table(AnimationProgress).storage<Column>('frame').now.array[0]);
        expect((await rig.draw(world)).at(4, 4)).toBe(texel(FRAMES[[2, 0, 1, 0][shown.at(-1)!]], 4, 4));
      }
      expect(shown.join('')).toBe('0223022333');
    });
  });

  it('tint, fade and blend as a sprite does, and smooth across copies without a seam or a neighbour', async () => {
    await begin(false);
    const blends = Object.values(Blend);
    const picture = await draw(
      [at(50, 50), RepeatingSprite({ image: WHITE, tint: 0x406080, layer: -1 })],
      ...blends.flatMap((blend) => {
        const paint = { image: WHITE, blend, tint: 0xc08040, alpha: 0.8 };
        const size = { ...paint, width: 20, height: 20 };
        return [Sprite(paint), NineSlice(size), RepeatingSprite(size)].map((look, y) => [
          at(12 + 24 * blend, 12 + 24 * y),
          look,
        ]);
      }),
    );
    for (const blend of blends)
      for (const y of [36, 60]) expect(picture.at(12 + 24 * blend, y)).toBe(picture.at(12 + 24 * blend, 12));
    for (const rotation of [0, 0.4]) {
      for (const look of [
        NineSlice({ image: WHITE, width: 200, height: 200, repeatX: true, repeatY: true }),
        RepeatingSprite({ image: WHITE, width: 200, height: 200 }),
      ])
        expect((await draw([at(50.3, 50.5, { rotation, scaleX: 1.37 }), look])).ink().area).toBeGreaterThan(9990);
    }
    const between = await draw([at(0, 0), RepeatingSprite({ ...corner, scrollX: 11.5 })]);
    expect(between.at(0, 0) >> 16).toBeCloseTo((colorAt(3, 0) + colorAt(14, 0)) >> 17, -0.6);
  });
});
