import { font, image, nameId, sound, spriteSheet } from 'stagecue';
import { FRAMES, FRAME_SIDE } from './frames.ts';

// These are in examples/public/dig, which is served beside the page. In Node, give that folder as `assetBase`.
export const pixels = font('pixels', '../platformer/pixels.ttf');
export const sprites = spriteSheet('sprites', 'sprites.png', {
  frameWidth: FRAME_SIDE,
  animations: {
    idle: { frames: FRAMES.idle, fps: 4 },
    run: { frames: FRAMES.run, fps: 14 },
    jump: { frames: FRAMES.jump },
    fall: { frames: FRAMES.fall },
    faint: { frames: FRAMES.faint, fps: 4, repeat: 1 },
    hang: { frames: FRAMES.hang },
    wake: { frames: FRAMES.wake, fps: 5, repeat: 1 },
    fly: { frames: FRAMES.fly, fps: 12 },
    pop: { frames: FRAMES.pop, fps: 14, repeat: 1 },
    torch: { frames: FRAMES.torch, fps: 9 },
    gem: { frames: FRAMES.gem, fps: 7 },
  },
});

export const [IDLE, RUN, JUMP, FALL, FAINT] = ['idle', 'run', 'jump', 'fall', 'faint'].map(nameId);
export const [HANG, WAKE, FLY, POP, TORCH, GEM] = ['hang', 'wake', 'fly', 'pop', 'torch', 'gem'].map(nameId);

export const images = {
  cage: image('cage', 'cage.png'),
  distance: image('distance', 'distance.png'),
  glow: image('glow', 'glow.png'),
  logo: image('logo', 'logo.png'),
};

export const sounds = {
  theme: sound('theme', 'theme.wav'),
  beam: sound('beam', 'beam.wav'),
  crumble: sound('crumble', 'crumble.wav'),
  place: sound('place', 'place.wav'),
  leap: sound('leap', 'leap.wav'),
  ore: sound('ore', 'ore.wav'),
  squeak: sound('squeak', 'squeak.wav'),
  hurt: sound('hurt', 'hurt.wav'),
  chime: sound('chime', 'chime.wav'),
};
