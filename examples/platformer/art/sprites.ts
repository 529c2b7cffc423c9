import { saveAseprite } from './aseprite.ts';
import { layered, outlined, savePicture, stamp, type Painter } from './paint.ts';
import { save } from './save.ts';

type Tags = Record<string, { readonly ms: number; readonly frames: readonly Painter[] }>;

const HEAD = `
  .o.....o..
  .or...or..
  .oooooooo.
  ooookooko.
  ooookookoo
  woooowwwwk
  .wwwwwwww.
  .bbbbbbb..`;
const BELLY = 'boowwo .oowwo';
const TAILS = {
  up: 'ww.. woo. .oor .oor ..rr',
  flat: '.... .... .oo. woor worr',
  down: '.... .... ..or .oor woo. ww..',
};

const FOX_LAYERS = ['outline', 'tail', 'legs', 'belly', 'head'];

function fox(bob: number, tail: keyof typeof TAILS, legs: string): Painter[] {
  const parts = [
    stamp(TAILS[tail], 3, 12 + bob),
    stamp(legs, 6, 16),
    stamp(BELLY, 7, 14 + bob),
    stamp(HEAD, 6, 6 + bob),
  ];
  const body = layered(...parts);
  return [(x, y) => (body(x, y) === undefined ? outlined(body)(x, y) : undefined), ...parts];
}

function coin(halfWidth: number): Painter {
  return outlined((x, y) => {
    const [across, down] = [(x - 9.5) / halfWidth, (y - 9.5) / 4.2];
    const reach = across * across + down * down;
    if (reach > 1) return undefined;
    if (across + down > 0.6) return 0xe8961e;
    return x === 9 && reach < 0.45 ? 0xfffbd6 : 0xffd541;
  });
}

function beetle(legs: string): Painter {
  const shell = '..pppppp.... .pqqpppp.... pqqppppppss. pppppppsswk. pppppppssss.';
  return outlined(layered(stamp(shell, 4, 12), stamp(legs, 4, 17)));
}

function flag(cloth: string): Painter {
  return outlined(layered(stamp(`y ${'m '.repeat(16)}`, 9, 3), stamp(cloth, 10, 5)));
}

/** Writes square frames in a row, with the JSON that Aseprite exports for them. */
function saveAtlas(name: string, side: number, tags: Tags): void {
  const cells = Object.entries(tags).flatMap(([tag, { ms, frames }]) => frames.map((paint) => ({ tag, ms, paint })));
  const size = { w: side, h: side };
  const frames = cells.map(({ ms }, n) => ({
    filename: `${name} ${n}`,
    frame: { x: n * side, y: 0, ...size },
    rotated: false,
    trimmed: false,
    spriteSourceSize: { x: 0, y: 0, ...size },
    sourceSize: size,
    duration: ms,
  }));
  const frameTags = Object.keys(tags).map((tag) => ({
    name: tag,
    from: cells.findIndex((cell) => cell.tag === tag),
    to: cells.findLastIndex((cell) => cell.tag === tag),
    direction: 'forward',
  }));
  const meta = {
    image: `${name}.png`,
    format: 'RGBA8888',
    size: { w: side * cells.length, h: side },
    scale: '1',
    frameTags,
  };
  savePicture(meta.image, meta.size.w, side, (x, y) => cells[Math.floor(x / side)].paint(x % side, y));
  save(`${name}.json`, JSON.stringify({ frames, meta }, null, 2) + '\n');
}

export function makeSprites(): void {
  const standing = '..ooooo ..r..r. ..nn.nn';
  saveAseprite('fox.aseprite', 20, FOX_LAYERS, {
    idle: { ms: 380, frames: [fox(0, 'up', standing), fox(1, 'flat', standing)] },
    run: {
      ms: 85,
      frames: [
        fox(-1, 'flat', '.rooooor nr.....rn'),
        fox(0, 'up', '..ooooo .nr..r. .....nn'),
        fox(1, 'flat', '..ooooo ...rr.. ...nnn'),
        fox(0, 'down', '..ooooo ..r..rn .nn....'),
      ],
    },
    jump: { ms: 100, frames: [fox(-1, 'down', '..ooooor ..r....n .n')] },
    fall: { ms: 100, frames: [fox(0, 'up', '..ooooo .r....r n......n')] },
  });
  saveAtlas('things', 20, {
    coin: { ms: 120, frames: [4.2, 3, 1.2, 3].map(coin) },
    beetle: { ms: 150, frames: ['.n..n..n n..n..n', '.n..n..n ..n..n..n'].map(beetle) },
    furled: { ms: 100, frames: [flag('ss ss ss ss ss s')] },
    flying: {
      ms: 180,
      frames: ['eeee.... eeweeeee ewwweee. eeweee.. ....e', '...eeee. eeweeeee ewwweeee eewee... eee'].map(flag),
    },
  });
  savePicture(
    'raft.png',
    40,
    10,
    outlined((x, y) => {
      if (x < 1 || x > 38 || y < 1 || y > 7) return undefined;
      if (x % 27 === 5 || x % 27 === 6) return 0xdfe3f5;
      return y < 3 ? 0xe6b672 : y < 6 ? 0xc58b52 : 0x8a5a3b;
    }),
  );
  savePicture(
    'den.png',
    48,
    32,
    outlined((x, y) => {
      const across = x - 23.5;
      const arch = (radius: number, top: number): boolean =>
        across * across + Math.min(0, y - top) * Math.min(0, y - top) < radius * radius;
      if (y > 31) return undefined;
      if (arch(7, 19)) return arch(4.5, 21) ? 0xfff0a8 : 0xffc04d;
      if (arch(10, 19)) return (x + y) % 5 === 0 ? 0x6b4032 : 0xc58b52;
      if (!arch(22, 24)) return undefined;
      if ((x * 7 + y * 13) % 53 === 0) return 0xffd9e8;
      return arch(20, 27) ? 0x3e9a4f : 0x7fd15a;
    }),
  );
  savePicture('icon.png', 20, 20, layered(...fox(0, 'up', standing).reverse()));
}
