import { NineSlice, OnScreen, ScreenAnchor, Sprite, Text, Transform, Tween, tween, type Part } from 'stagecue';
import { images, pixels, sprites } from './assets.ts';
import { FRAMES } from './frames.ts';
import { CRYSTAL_COLORS, FULL_HEALTH, GemSlot, Heart, Notice, Readout, TitleCard } from './state.ts';
import type { NEW_TRIP } from './state.ts';

type Spawn = (...parts: Part[]) => unknown;

const [CREAM, AMBER] = [0xfff0d8, 0xffc257];

/** A fade of this layer covers the HUD, and leaves the last card showing. */
export const CARD_LAYER = 10;

const anchored =
  (x: number, y: number) =>
  (offsetX: number, offsetY: number): Part[] => [Transform(), OnScreen(), ScreenAnchor({ x, y, offsetX, offsetY })];
const [topLeft, top, topRight] = [anchored(0, 0), anchored(0.5, 0), anchored(1, 0)];
const [middle, bottom] = [anchored(0.5, 0.5), anchored(0.5, 1)];
const icon = (frame: number, tint: number = 0xffffff): Part => Sprite({ image: sprites.id, frame, tint });

function panel(width: number, height: number, layer: number = 0, alpha: number = 0.92): Part {
  return NineSlice({ image: sprites.id, frame: FRAMES.panel[0], width, height, layer, alpha });
}

function words(value: string, color: number = CREAM, layer: number = 0, size: number = 8): Part {
  return Text({ value, color, layer, size, font: pixels.name });
}

const blink = (): Part =>
  Tween({ play: tween(Text, { to: { alpha: 0.35 }, seconds: 0.6, yoyo: true, repeat: Infinity }) });

export function spawnHud(spawn: Spawn): void {
  spawn(...topLeft(39, 14), panel(70, 20));
  for (let index = 0; index < FULL_HEALTH; index++)
    spawn(...topLeft(17 + 11 * index, 14), icon(FRAMES.heart[0]), Heart({ index }));

  spawn(...top(0, 14), panel(54, 20));
  CRYSTAL_COLORS.forEach((color, stratum) =>
    spawn(...top(13 * (stratum - 1), 14), icon(FRAMES.badge[0], color), GemSlot({ stratum })),
  );

  spawn(...topRight(-54, 14), panel(100, 20));
  const icons = { blocks: FRAMES.brick[0], torches: FRAMES.torch[0], gold: FRAMES.nugget[0] };
  (['blocks', 'torches', 'gold'] as const).forEach((of, n) => {
    const x = 30 * n - 91;
    spawn(...topRight(x, of === 'torches' ? 15 : 14), icon(icons[of]));
    spawn(...topRight(x + 13, 14), words(''), Readout({ of }));
  });

  spawn(...bottom(0, -16), panel(0, 18), words('FIND THE THREE HEARTSTONES'), Notice(), fadeNotice());
}

export function fadeNotice(): Part {
  return Tween({ play: tween(Text, { from: { alpha: 1 }, to: { alpha: 0 }, seconds: 3.5, ease: 'expoIn' }) });
}

export function spawnTitle(spawn: Spawn, touch: boolean): void {
  spawn(...middle(0, -78), Sprite({ image: images.logo.id }), TitleCard());
  spawn(...middle(0, 68), panel(280, 62), TitleCard());
  spawn(...middle(0, 50), words('BRING THE THREE HEARTSTONES BACK TO THE LIFT'), TitleCard());
  const keys = touch
    ? 'THE STICK RUNS AND AIMS\nTOUCH THE ROCK TO DIG THERE'
    : 'CLICK OR X: DIG     RIGHT CLICK OR C: BUILD\nE: TORCH     H: SHOW THE WAY     R: REWIND';
  spawn(...middle(0, 68), words(keys, 0xa8a0d0), TitleCard());
  spawn(...middle(0, 86), words(touch ? 'TAP TO START' : 'PRESS SPACE', AMBER), blink(), TitleCard());
}

export function spawnEnding(
  spawn: Spawn,
  { health, ticks, gold, gems }: Readonly<typeof NEW_TRIP>,
  touch: boolean,
): void {
  const [won, seconds] = [health > 0, Math.floor(ticks / 60)];
  const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  const tally = `HEARTSTONES ${gems.filter(Boolean).length}/3     GOLD ${gold}     TIME ${time}`;
  spawn(...middle(0, 0), panel(240, 88, CARD_LAYER));
  spawn(...middle(0, -22), words(won ? 'DAYLIGHT!' : 'YOUR LAMP GOES OUT', won ? AMBER : 0xff6a7a, CARD_LAYER, 16));
  spawn(...middle(0, 1), words(tally, CREAM, CARD_LAYER));
  const choices = touch ? 'TAP FOR A NEW CAVE' : `${won ? '' : 'R: REWIND     '}SPACE: A NEW CAVE`;
  spawn(...middle(0, 24), words(choices, AMBER, CARD_LAYER), blink());
}
