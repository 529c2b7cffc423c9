import { atlas, bitmapFont, sound, tiledMap } from 'stagecue';

// These are in examples/public/quest, which is served beside the page. In Node, give that folder as `assetBase`.
export const letters = bitmapFont('letters', 'letters.fnt');

const blinking = (name: string) => ({ frames: [...Array<string>(15).fill(name), `${name} b`], fps: 6 }) as const;

export const sprites = atlas('sprites', 'sprites.json', {
  animations: {
    ...Object.fromEntries(['elder', 'smith', 'herbalist', 'child'].map((name) => [name, blinking(name)])),
    slash: { fps: 20 },
    whirl: { fps: 16 },
    king: { fps: 3 },
  },
});

export const maps = {
  village: tiledMap('village', 'village.tmj', { project: false }),
  barrow: tiledMap('barrow', 'barrow.tmj', { project: false }),
};

export const music = {
  village: sound('village music', 'village.wav'),
  barrow: sound('barrow music', 'barrow.wav'),
  battle: sound('battle music', 'battle.wav'),
};

export const sounds = {
  bell: sound('bell', 'bell.wav'),
  blip: sound('blip', 'blip.wav'),
  cast: sound('cast', 'cast.wav'),
  choose: sound('choose', 'choose.wav'),
  coin: sound('coin', 'coin.wav'),
  found: sound('found', 'found.wav'),
  heal: sound('heal', 'heal.wav'),
  hit: sound('hit', 'hit.wav'),
  hum: sound('hum', 'hum.wav'),
  hurt: sound('hurt', 'hurt.wav'),
  roar: sound('roar', 'roar.wav'),
  swing: sound('swing', 'swing.wav'),
  whirl: sound('whirl', 'whirl.wav'),
};

export const COMMON_ASSETS = [letters, sprites, ...Object.values(sounds)];
