import { nameId, sound, spriteSheet, tiledMap } from 'stagecue';

// The files are in public/.
export const map = tiledMap('level', 'level.tmx', { project: false });

export const robot = spriteSheet('robot', 'robot.png', {
  frameWidth: 16,
  animations: {
    idle: { frames: [0, 1], fps: 2 },
    run: { frames: [2, 3, 4, 5], fps: 12 },
    jump: { frames: [6] },
    fall: { frames: [7] },
  },
});

export const things = spriteSheet('things', 'tiles.png', {
  frameWidth: 16,
  animations: {
    coin: { frames: [16, 17, 18, 19], fps: 8 },
    flag: { frames: [20, 21], fps: 4 },
    spikes: { frames: [22] },
  },
});

export const [IDLE, RUN, JUMP, FALL] = ['idle', 'run', 'jump', 'fall'].map(nameId);

export const sounds = {
  jump: sound('jump', 'jump.wav'),
  coin: sound('coin', 'coin.wav'),
  hurt: sound('hurt', 'hurt.wav'),
};
