import { Shape, Text, Transform, all, math, updater, write } from 'stagecue';
import { centreOf, obstacle, squareAt } from './board.ts';
import { FONT, RADIUS } from './scene.ts';
import { Banner, Landing, Ripple, Role, Said, Speech, Table, Token, Trim } from './state.ts';

/** The share of the way to its goal that a thing covers in a tick. */
const EASE = 0.3;
const SPEECH_SECONDS = 4;
const LAYER = { resting: 10, carried: 20, speech: 50 };

const ease = (from: number, to: number): number => (Math.abs(to - from) < 0.01 ? to : math.lerp(from, to, EASE));

export const dressTokens = updater('dressTokens', {
  stage: 'late',
  each: { token: write(Token), at: write(Transform), shape: write(Shape), text: write(Text) },
  uses: { table: Table },
  run({ token, at, shape, text, table }, { entities, dt }) {
    for (const e of entities) {
      const carried = table.carried.includes(e);
      const home = centreOf({ column: token.column[e], row: token.row[e] });
      token.jolt[e] = Math.max(0, token.jolt[e] - dt);
      if (!carried) {
        at.x[e] = ease(at.x[e], home.x + 50 * token.jolt[e] * math.sin(60 * token.jolt[e]));
        at.y[e] = ease(at.y[e], home.y);
      }
      at.scaleX[e] = at.scaleY[e] = ease(at.scaleX[e], carried ? 1.2 : table.hovered === e ? 1.08 : 1);
      shape.color[e] = token.hidden[e] ? 0x2a2530 : token.color[e];
      shape.layer[e] = text.layer[e] = carried ? LAYER.carried : LAYER.resting;
      const face = token.hidden[e] ? '?' : token.name[e][0];
      if (text.value[e] !== face) text.value[e] = face;
    }
  },
});

export const dressTrims = updater('dressTrims', {
  stage: 'late',
  each: { trim: Trim, at: write(Transform) },
  uses: { shape: write(Shape), text: write(Text), table: Table },
  run({ trim, at, shape, text, table }, { entities }) {
    for (const e of entities) {
      const owner = trim.token.get(e);
      if (owner === null) continue;
      const role = trim.role[e];
      const scale = at.scaleX[owner];
      const drop = role === Role.shadow ? 3 + 30 * (scale - 1) : 0;
      const [selected, hovered] = [table.selected === owner, table.hovered === owner];
      at.x[e] = at.x[owner] + drop / 2;
      at.y[e] = at.y[owner] + (role === Role.caption ? RADIUS * scale + 17 : drop);
      if (role === Role.caption) {
        text.alpha[e] = ease(text.alpha[e], Number(selected || hovered));
        text.layer[e] = shape.layer[owner] + 2;
        continue;
      }
      at.scaleX[e] = at.scaleY[e] = scale;
      shape.layer[e] = shape.layer[owner] + (role === Role.shadow ? -1 : 1);
      if (role !== Role.halo) continue;
      shape.color[e] = selected ? 0xffd66b : 0xffffff;
      shape.alpha[e] = ease(shape.alpha[e], selected ? 1 : hovered ? 0.6 : 0);
    }
  },
});

export const showLanding = updater('showLanding', {
  stage: 'late',
  each: { token: Token },
  uses: { at: write(Transform), shape: write(Shape), table: Table, landings: all(Landing) },
  run({ token, at, shape, table, landings }, { entities }) {
    const [landing] = landings;
    const [mover] = table.carried;
    shape.alpha[landing] = mover === undefined ? 0 : 0.45;
    if (mover === undefined) return;
    const square = squareAt({ x: at.x[mover], y: at.y[mover] });
    ({ x: at.x[landing], y: at.y[landing] } = centreOf(square));
    shape.color[landing] = obstacle(token, entities, mover, square) ? 0xff3b30 : 0xffffff;
  },
});

export const spreadRipples = updater('spreadRipples', {
  stage: 'late',
  each: { ripple: write(Ripple), shape: write(Shape) },
  run({ ripple, shape }, { entities, dt, despawn }) {
    for (const e of entities) {
      const age = (ripple.age[e] += dt);
      shape.radius[e] = RADIUS + 70 * Math.max(0, age);
      shape.alpha[e] = age < 0 ? 0 : Math.max(0, 1 - age);
      if (age >= 1) despawn(e);
    }
  },
});

export const speak = updater('speak', {
  stage: 'late',
  each: { speech: write(Speech), at: write(Transform) },
  uses: { said: Said, table: Table },
  run({ speech, at, said, table }, { entities, dt, spawn, despawn }) {
    const speaker = table.selected;
    const line = speaker === null ? undefined : said.at(-1);
    for (const e of entities) {
      const owner = speech.token.get(e);
      speech.age[e] += dt;
      if (owner === null || line || speech.age[e] > SPEECH_SECONDS) despawn(e);
      else [at.x[e], at.y[e]] = [at.x[owner], at.y[owner] - 52];
    }
    if (!line || speaker === null) return;
    spawn(
      Speech({ token: speaker }),
      Transform({ x: at.x[speaker], y: at.y[speaker] - 52 }),
      Shape({ width: 24 + 8.5 * line.text.length, height: 28, color: 0xfff6e0, layer: LAYER.speech }),
      Text({ value: line.text, font: FONT, size: 15, color: 0x2b1b11, layer: LAYER.speech }),
    );
  },
});

export const announce = updater('announce', {
  stage: 'late',
  each: { banner: Banner, text: write(Text) },
  uses: { table: Table },
  run({ text, table }, { entities }) {
    for (const e of entities) if (text.value[e] !== table.note) text.value[e] = table.note;
  },
});
