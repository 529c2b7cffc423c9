import { atlas, font, image, nameId, sound, tiledMap } from 'stagecue';

// These are in examples/public/platformer, which is served beside the page. In Node, give that folder as `assetBase`.
export const pixels = font('pixels', 'pixels.ttf');
export const fox = atlas('fox', 'fox.json');
export const things = atlas('things', 'things.json');
export const raft = image('raft', 'raft.png');
export const den = image('den', 'den.png');

export const meadow = tiledMap('meadow', 'meadow.tmx');
export const ridge = tiledMap('ridge', 'ridge.tmj');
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
