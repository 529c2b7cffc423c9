import { Animation, Emitter, NumberText, Sprite, Text, TextStyle, Timer, Transform, Tween } from 'stagecue';
import { nameId, tween, type Part, type RichText, type Vec2 } from 'stagecue';
import { theme } from 'stagecue/ui';
import { letters, sounds, sprites } from './assets.ts';

export const COLOR = {
  ink: 0x1a1226,
  text: 0xfff4dc,
  muted: 0xa89cc8,
  gold: 0xffdc5c,
  red: 0xff6864,
  blue: 0x88d8ff,
};

/** From 100 up, the barrow's darkness does not dim it. */
export const LAYER = { things: 1, bright: 100, words: 101 };

export const picture = (frame: string): { image: typeof sprites; frame: string } => ({ image: sprites, frame });

export const MENU_THEME = theme({
  font: letters,
  size: 12,
  ...{ gap: 2, padding: 7, margin: 4, controlHeight: 18, touchSize: 34, radius: 0 },
  colors: { text: COLOR.text, accent: COLOR.gold },
  pictures: { panel: picture('panel'), control: picture('button'), focused: picture('button-focused') },
  sounds: { move: sounds.blip, confirm: sounds.choose, back: sounds.blip },
});

export function animated(name: string, layer: number = LAYER.things): Part[] {
  return [Sprite({ image: sprites.id, layer, ySort: true }), Animation({ name: nameId(name) })];
}

export function sparks(at: Vec2, color: number, burst: number): Part[] {
  const emitter = Emitter({
    burst,
    color,
    life: 0.5,
    speed: 70,
    damping: 3,
    size: 3,
    endScale: 0.3,
    endAlpha: 1,
    layer: LAYER.bright,
  });
  return [Transform(at), emitter, Timer({ seconds: 0.3, despawn: true })];
}

const LETTERING = { font: letters.name, size: 12, layer: LAYER.words };
const OUTLINE = { outline: 1, outlineColor: COLOR.ink };

function rising({ x, y }: Vec2, seconds: number): Part[] {
  return [
    Transform({ x, y: y - 14 }),
    Tween({ play: tween(Transform, { by: { y: -14 }, seconds, ease: 'expoOut' }), despawn: true }),
  ];
}

export function floatingNumber(at: Vec2, value: number, color: number, prefix: string = ''): Part[] {
  return [...rising(at, 0.7), NumberText({ ...LETTERING, ...OUTLINE, value, color, prefix })];
}

export function floatingWords(at: Vec2, runs: RichText): Part[] {
  return [...rising(at, 2), Text(LETTERING), TextStyle({ ...OUTLINE, runs })];
}
