import { NineSlice, OnScreen, Sprite, Text, Transform, Tween, tween, type Part } from 'stagecue';
import { images, pixels, sprites } from './assets.ts';
import { FRAMES } from './frames.ts';
import { CRYSTAL_COLORS, FULL_HEALTH, GemSlot, Heart, Notice, Readout, TitleCard, VIEW } from './state.ts';
import type { NEW_TRIP } from './state.ts';

type Spawn = (...parts: Part[]) => unknown;

const [CREAM, AMBER, MIDDLE] = [0xfff0d8, 0xffc257, VIEW.width / 2];

/** A fade of this layer covers the HUD, and leaves the last card showing. */
export const CARD_LAYER = 10;

export const TOUCH_BUTTONS = {
  left: { x: 26, y: 198 },
  right: { x: 70, y: 198 },
  jump: { x: 390, y: 198 },
  build: { x: 346, y: 198 },
  torch: { x: 390, y: 154 },
};
export const TOUCH_BUTTON_SIDE = 40;

const at = (x: number, y: number): Part[] => [Transform({ x, y }), OnScreen()];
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
  spawn(...at(39, 14), panel(70, 20));
  for (let index = 0; index < FULL_HEALTH; index++)
    spawn(...at(17 + 11 * index, 14), icon(FRAMES.heart[0]), Heart({ index }));

  spawn(...at(MIDDLE, 14), panel(54, 20));
  CRYSTAL_COLORS.forEach((color, stratum) =>
    spawn(...at(MIDDLE + 13 * (stratum - 1), 14), icon(FRAMES.badge[0], color), GemSlot({ stratum })),
  );

  spawn(...at(VIEW.width - 54, 14), panel(100, 20));
  const icons = { blocks: FRAMES.brick[0], torches: FRAMES.torch[0], gold: FRAMES.nugget[0] };
  (['blocks', 'torches', 'gold'] as const).forEach((of, n) => {
    const x = VIEW.width - 91 + 30 * n;
    spawn(...at(x, of === 'torches' ? 15 : 14), icon(icons[of]));
    spawn(...at(x + 13, 14), words(''), Readout({ of }));
  });

  spawn(...at(MIDDLE, VIEW.height - 16), panel(0, 18), words('FIND THE THREE HEARTSTONES'), Notice(), fadeNotice());
}

export function fadeNotice(): Part {
  return Tween({ play: tween(Text, { from: { alpha: 1 }, to: { alpha: 0 }, seconds: 3.5, ease: 'expoIn' }) });
}

export function spawnTouchButtons(spawn: Spawn): void {
  for (const [name, { x, y }] of Object.entries(TOUCH_BUTTONS))
    spawn(...at(x, y), panel(TOUCH_BUTTON_SIDE, TOUCH_BUTTON_SIDE, 0, 0.5), words(name.toUpperCase()));
}

export function spawnTitle(spawn: Spawn): void {
  spawn(...at(MIDDLE, 34), Sprite({ image: images.logo.id }), TitleCard());
  spawn(...at(MIDDLE, 180), panel(280, 62), TitleCard());
  spawn(...at(MIDDLE, 162), words('BRING THE THREE HEARTSTONES BACK TO THE LIFT'), TitleCard());
  const keys = 'CLICK OR X: DIG     RIGHT CLICK OR C: BUILD\nE: TORCH     H: SHOW THE WAY     R: REWIND';
  spawn(...at(MIDDLE, 180), words(keys, 0xa8a0d0), TitleCard());
  spawn(...at(MIDDLE, 198), words('PRESS SPACE', AMBER), blink(), TitleCard());
}

export function spawnEnding(spawn: Spawn, { health, ticks, gold, gems }: Readonly<typeof NEW_TRIP>): void {
  const [won, seconds] = [health > 0, Math.floor(ticks / 60)];
  const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  const tally = `HEARTSTONES ${gems.filter(Boolean).length}/3     GOLD ${gold}     TIME ${time}`;
  spawn(...at(MIDDLE, 112), panel(240, 88, CARD_LAYER));
  spawn(...at(MIDDLE, 90), words(won ? 'DAYLIGHT!' : 'YOUR LAMP GOES OUT', won ? AMBER : 0xff6a7a, CARD_LAYER, 16));
  spawn(...at(MIDDLE, 113), words(tally, CREAM, CARD_LAYER));
  spawn(...at(MIDDLE, 136), words(`${won ? '' : 'R: REWIND     '}SPACE: A NEW CAVE`, AMBER, CARD_LAYER), blink());
}
