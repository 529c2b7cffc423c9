import { image } from 'stagecue';

/** The art has two pixels for each of the world's, to stay sharp in a large window. */
export const ART_SCALE = { scaleX: 0.5, scaleY: 0.5 };

export const IMAGES = {
  ship: image('ship', new URL('./art/ship.png', import.meta.url)),
  dart: image('dart', new URL('./art/dart.png', import.meta.url)),
  lancer: image('lancer', new URL('./art/lancer.png', import.meta.url)),
  brute: image('brute', new URL('./art/brute.png', import.meta.url)),
  shield: image('shield', new URL('./art/shield.png', import.meta.url)),
  spread: image('spread', new URL('./art/spread.png', import.meta.url)),
  logo: image('logo', new URL('./art/logo.png', import.meta.url)),
  streak: image('streak', new URL('./art/streak.png', import.meta.url)),
  ring: image('ring', new URL('./art/ring.png', import.meta.url)),
  glow: image('glow', new URL('./art/glow.png', import.meta.url)),
};
