import {
  Animation,
  AnimationEnded,
  Arc,
  Blend,
  Camera,
  Line,
  LineCap,
  LineJoin,
  NineSlice,
  OnScreen,
  Polygon,
  Polyline,
  RepeatingSprite,
  RoundedRect,
  Sprite,
  Transform,
  defineGame,
  image,
  math,
  nameId,
  spriteSheet,
  updater,
  write,
  type Game,
  type SetupContext,
} from 'stagecue';
import { canvasRenderer } from 'stagecue/actors';

const panel = image('panel', 'panel.png');

const sheet = spriteSheet('sheet', 'panel.png', {
  frameWidth: 12,
  animations: { spin: { frames: [0, 1, 3, 2], fps: 60, repeat: 1 } },
});

const around = (count: number, radius: (index: number) => number, step = 1) =>
  Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * index * step) / count;
    return { x: radius(index) * math.sin(angle), y: -radius(index) * math.cos(angle) };
  });
const STAR = around(10, (index) => (index % 2 ? 14 : 34));
const ZIGZAG = [
  [-34, 24],
  [-18, -24],
  [0, 20],
  [30, -20],
  [-30, -4],
].map(([x, y]) => ({ x, y }));
const SPIRAL = around(200, (index) => 3 + index / 6, 3);

function setup({ spawn }: SetupContext) {
  const at = (column: number, row: number, more = {}) => Transform({ x: 48 + 88 * column, y: 48 + 88 * row, ...more });
  spawn(Transform({ x: 320, y: 220 }), Camera());
  spawn(
    Transform({ x: 560, y: 40 }),
    Camera({ zoom: 0.5, viewportX: 0.85, viewportY: 0.8, viewportWidth: 0.15, viewportHeight: 0.2 }),
  );
  for (const style of [0, 1, 2]) {
    spawn(at(style, 0), Polyline({ points: ZIGZAG, width: 12, join: style, cap: style, alpha: 0.6, color: 0x66ccff }));
    spawn(at(5, 0), Line({ fromX: -30, fromY: 22 * style - 30, toY: 22 * style - 20, width: 10, cap: style }));
    spawn(at(3 + style, 1), Arc({ radius: 32, start: 1, sweep: 4.5, outline: 10, cap: style, color: 0x88ff88 }));
  }
  spawn(at(3, 0), Polyline({ points: SPIRAL, width: 3, join: LineJoin.round, cap: LineCap.round }));
  spawn(at(4, 0), Polyline({ points: STAR, closed: true, width: 0.5 }));
  spawn(at(6, 0), Line({ toX: -1e6, toY: 6e5, width: 3, color: 0xff3030, blend: Blend.add }));
  spawn(at(0, 1), Polygon({ points: STAR, color: 0xffcc33 }));
  spawn(at(1, 1, { rotation: 0.3, scaleY: 0.6 }), Polygon({ points: STAR, outline: 5, alpha: 0.7 }));
  spawn(at(2, 1), Polygon({ points: around(5, () => 36, 2), color: 0xff66aa, alpha: 0.7 }));
  spawn(at(6, 1), Arc({ radius: 32, start: -0.5, sweep: -5.3, color: 0xffee00 }));
  spawn(at(0, 2), RoundedRect({ width: 76, height: 44, radius: 14, color: 0x4477ff }));
  spawn(at(1, 2, { rotation: 0.4 }), RoundedRect({ width: 70, height: 40, radius: 99, outline: 4 }));
  spawn(at(2, 2), RoundedRect({ width: 70, height: 60, radius: 2, topLeft: 30, bottomRight: 16, outline: 6 }));
  spawn(at(4, 4), Sprite({ image: sheet.id }), Animation({ name: nameId('spin') }));
  const slice = { image: panel.id, width: 76, height: 56 };
  spawn(at(3, 2), Sprite({ image: panel.id }));
  spawn(at(4, 2), NineSlice(slice));
  spawn(at(5, 2), NineSlice({ ...slice, repeatX: true, repeatY: true, tint: 0xffc080 }));
  spawn(at(6, 2, { rotation: 0.3 }), NineSlice({ ...slice, width: 60 }));
  spawn(at(0.5, 3), RepeatingSprite({ ...slice, width: 160 }));
  spawn(
    at(2, 3, { rotation: -0.3 }),
    RepeatingSprite({ ...slice, width: 60, tileScaleX: 0.6, tileScaleY: -1.5, alpha: 0.7 }),
  );
  spawn(at(3.5, 3, { scaleX: 3, scaleY: 3 }), NineSlice({ ...slice, width: 50, height: 24, alpha: 0.7 }));
  spawn(at(5, 3, { rotation: Math.PI / 2 }), RepeatingSprite({ ...slice, tint: 0x80ff80 }));
  spawn(at(0, 4), RoundedRect({ width: 300, height: 30, anchorX: 0.1, color: 0x803060 }), OnScreen());
}

const move = updater('move', {
  each: { line: write(Line) },
  run({ line }, { entities }) {
    for (const e of entities) line.toX[e] += 3;
  },
});

const scroll = updater('scroll', {
  each: { sprite: write(RepeatingSprite) },
  run({ sprite }, { entities }) {
    for (const e of entities) sprite.scrollX[e] += 0.7;
  },
});

const clear = updater('clear', {
  uses: { ended: AnimationEnded },
  run: ({ ended }, { despawn }) => ended.forEach(({ entity }) => despawn(entity)),
});

const gallery = (actors: Game['actors'], pixelArt: boolean) =>
  defineGame({
    actors,
    view: { width: 640, height: 440, background: 0x182028, pixelArt },
    updaters: [move, scroll, clear],
    start: 'only',
    scenes: { only: { assets: [panel, sheet], setup } },
  });

export const games = {
  pixi: gallery([], false),
  canvas: gallery([canvasRenderer], false),
  pixiPixelArt: gallery([], true),
  canvasPixelArt: gallery([canvasRenderer], true),
};

export type GameName = keyof typeof games;
