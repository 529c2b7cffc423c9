import {
  Arc,
  Interactive,
  Line,
  NineSlice,
  Polygon,
  Polyline,
  RepeatingSprite,
  RoundedRect,
  Shape,
  Transform,
  defineGame,
  handlePointer,
  store,
  updater,
  write,
  type Part,
} from 'stagecue';
import { expect, it, onTestFinished, vi } from 'vitest';
import { start } from '../games/run.ts';

const Log = store('Log', { hit: null as number | null });

const listen = updater('listen', {
  uses: { log: write(Log) },
  run: ({ log }, context) => handlePointer(context, { click: ({ entity }) => void (log.hit = entity) }),
});

/** Spawns each look at 100, 100, and clicks at each x and y from there. It gives the entities hit, or `-`. */
async function hits(looks: Part[], places: number[][], pose = {}) {
  const setup = ({ spawn }: any) =>
    looks.forEach((look) => spawn(Transform({ x: 100, y: 100, ...pose }), look, Interactive({ doubleClick: false })));
  const sim = await start(
    defineGame({ pointer: true, updaters: [listen], scenes: { only: { setup } }, start: 'only' }),
  );
  let found = '';
  for (const [x, y] of places) {
    sim.mouse.move(100 + x, 100 + y);
    sim.mouse.down();
    sim.mouse.up();
    await sim.step(40);
    found += (await sim.read(Log)).hit ?? '-';
  }
  return found;
}

const points = [
  [-30, -30],
  [30, -30],
  [30, 30],
  [0, 0],
  [-30, 30],
].map(([x, y]) => ({ x, y }));
const size = { width: 60, height: 40 };

it.each<[string, Part, number[][], number[][]]>([
  [
    'a nine-slice',
    NineSlice({ ...size, anchorX: 0, anchorY: 1 }),
    [
      [1, -1],
      [59, -39],
    ],
    [
      [-1, -1],
      [5, 1],
      [61, -5],
    ],
  ],
  [
    'a repeating sprite',
    RepeatingSprite(size),
    [[-29, 19]],
    [
      [31, 0],
      [0, -21],
    ],
  ],
  [
    'a rounded rectangle',
    RoundedRect({ ...size, radius: 99, topRight: 0, outline: 1 }),
    [
      [0, 0],
      [29, -19],
      [-29, 0],
    ],
    [
      [27, 17],
      [-27, 17],
      [-27, -17],
    ],
  ],
  [
    'a pie',
    Arc({ radius: 30, start: 7, sweep: -2 }),
    [
      [20, 0],
      [10, -20],
    ],
    [
      [10, 20],
      [-20, 0],
      [31, 0],
    ],
  ],
  [
    'a ring',
    Arc({ radius: 30, outline: 10 }),
    [
      [25, 0],
      [-21, 0],
      [0, -29],
    ],
    [
      [0, 0],
      [19, 0],
    ],
  ],
  [
    'a thin line',
    Line({ fromX: -20, toX: 40, toY: 60 }),
    [
      [10, 30],
      [12, 28],
    ],
    [
      [15, 25],
      [50, 70],
    ],
  ],
  [
    'a concave polygon',
    Polygon({ points }),
    [
      [0, -5],
      [25, 20],
      [-25, 0],
    ],
    [
      [0, 5],
      [31, 0],
      [-40, 0],
    ],
  ],
  [
    'a polyline',
    Polyline({ points, width: 10 }),
    [
      [0, -34],
      [12, 18],
    ],
    [
      [0, -15],
      [-30, 0],
    ],
  ],
  ['a size that is NaN', NineSlice({ width: NaN }), [], [[0, 0]]],
])('hits %s where it is drawn', async (_, look, inside, outside) => {
  const warn = vi.spyOn(console, 'warn');
  onTestFinished(() => warn.mockRestore());
  expect(await hits([look], [...inside, ...outside])).toBe('0'.repeat(inside.length) + '-'.repeat(outside.length));
  expect(warn).not.toHaveBeenCalled();
});

it('hits the look that is drawn last, turned and scaled', async () => {
  const looks = [
    Shape({ radius: 5 }),
    RoundedRect({ width: 30, height: 20 }),
    NineSlice(size),
    RepeatingSprite({ layer: -1 }),
  ];
  const places = [
    [0, 8],
    [0, 25],
    [0, 55],
    [0, 70],
    [55, 0],
  ];
  expect(await hits(looks, places, { rotation: Math.PI / 2, scaleX: 2 })).toBe('0123-');
});
