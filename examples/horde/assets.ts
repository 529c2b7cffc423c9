import { atlas, image, sound } from 'stagecue';

// These are in examples/public/horde, which is served beside the page. In Node, give that folder as `assetBase`.
export const ASSETS = {
  sprites: atlas('sprites', 'sprites.json'),
  ground: image('ground', 'ground.png'),
  vignette: image('vignette', 'vignette.png'),
  theme: sound('theme', 'theme.wav'),
  gem: sound('gem', 'gem.wav'),
  kill: sound('kill', 'kill.wav'),
  hurt: sound('hurt', 'hurt.wav'),
  level: sound('level', 'level.wav'),
  roar: sound('roar', 'roar.wav'),
};
