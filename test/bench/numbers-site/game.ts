import { NumberText, Sprite, Text, Transform, bitmapFont, component, defineGame, image } from 'stagecue';
import { u32, updater, write, type Game, type Part } from 'stagecue';
import { COLOR, COUNT, VIEW, alphaOf, isBorn, valueOf, xOf, yOf, type Kind } from './rules.ts';

const blocks = bitmapFont('blocks', 'blocks.fnt');
const spark = image('spark', 'blocks 1.png');
export const Hit = component('Hit', { n: u32() });

const CORNER = { size: 10, color: COLOR, anchorX: 0, anchorY: 0 };
const LOOKS: Record<Kind, (value: number) => Part> = {
  sprites: (value) => Sprite({ image: spark.id, tint: value }),
  bitmap: (value) => NumberText({ ...CORNER, value, font: blocks.name }),
  font: (value) => NumberText({ ...CORNER, value }),
  outlined: (value) => NumberText({ ...CORNER, value, outline: 1 }),
  strings: (value) => Text({ ...CORNER, value: String(value) }),
};

/** The component that shows each kind, and the field that changes. */
export function columnOf(kind: Kind) {
  return kind === 'sprites'
    ? ([Sprite, 'tint'] as const)
    : ([kind === 'strings' ? Text : NumberText, 'value'] as const);
}

export function gameOf(kind: Kind): Game {
  const hitOf = (n: number, tick: number) => [
    Hit({ n }),
    Transform({ x: xOf(n), y: yOf(n, tick) }),
    LOOKS[kind](valueOf(n, tick)),
  ];
  const [Look, field] = columnOf(kind);
  const rise = updater('rise', {
    each: { hit: Hit, at: write(Transform), look: write(Look as typeof NumberText) },
    run({ hit, at, look }, { entities, tick, spawn, despawn }) {
      const shown: Record<number, unknown> = look[field as 'value'];
      for (const e of entities) {
        const n = hit.n[e];
        if (isBorn(n, tick)) {
          despawn(e);
          spawn(...hitOf(n, tick));
          continue;
        }
        at.y[e] = yOf(n, tick);
        look.alpha[e] = alphaOf(n, tick);
        shown[e] = kind === 'strings' ? String(valueOf(n, tick)) : valueOf(n, tick);
      }
    },
  });
  return defineGame({
    view: VIEW,
    updaters: [rise],
    scenes: {
      only: {
        assets: [blocks, spark],
        setup({ spawn }) {
          for (let n = 0; n < COUNT; n++) spawn(...hitOf(n, 0));
        },
      },
    },
    start: 'only',
  });
}
