import { atlas, font, image, ldtkMap, nameId, sound, spriteSheet, tiledMap } from 'stagecue';

// These are in examples/public/platformer, which is served beside the page. In Node, give that folder as `assetBase`.
export const pixels = font('pixels', 'pixels.ttf');
export const fox = atlas('fox', 'fox.aseprite');
export const things = atlas('things', 'things.json');
export const scenery = spriteSheet('scenery', 'tiles.png', {
  frameWidth: 16,
  animations: { wave: { frames: [33, 34, 35, 36], fps: 5.5 }, torch: { frames: [38, 39, 40], fps: 9 } },
});
export const raft = image('raft', 'raft.png');
export const den = image('den', 'den.png');

export const meadow = tiledMap('meadow', 'meadow.tmx', { project: false });
export const ridge = ldtkMap('ridge', 'ridge.ldtk', { level: 'Ridge', solid: ['rock'], oneWay: ['plank'] });
export const night = tiledMap('night', 'night.tmj');
export const morning = tiledMap('morning', 'morning.tmj');
export const evening = tiledMap('evening', 'evening.tmj');

export const sounds = {
  theme: sound('theme', 'theme.wav'),
  jump: sound('jump', 'jump.wav'),
  coin: sound('coin', 'coin.wav'),
  stomp: sound('stomp', 'stomp.wav'),
  hurt: sound('hurt', 'hurt.wav'),
  flag: sound('flag', 'flag.wav'),
  home: sound('home', 'home.wav'),
};

export const [IDLE, RUN, JUMP, FALL] = ['idle', 'run', 'jump', 'fall'].map(nameId);
export const [COIN, BEETLE, FURLED, FLYING] = ['coin', 'beetle', 'furled', 'flying'].map(nameId);
export const [WAVE, TORCH] = ['wave', 'torch'].map(nameId);
