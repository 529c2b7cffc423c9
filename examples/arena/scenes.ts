import { Blend, Camera, Collider, Shape, Sprite, Transform, Velocity, type Scene } from 'stagecue';
import { DART, LANCER, enemy } from './breeds.ts';
import { layFloor } from './floor.ts';
import { TURN, polar } from './geometry.ts';
import { ART_SCALE, IMAGES } from './images.ts';
import { titleScreen } from './screens.ts';
import { Rig, Round, Score, Ship, Wave } from './state.ts';
import { COLOR, LAYER } from './theme.ts';

const assets = Object.values(IMAGES);

export const title: Scene = {
  assets,
  setup(context) {
    const { spawn, random } = context;
    layFloor(context);
    spawn(Camera(), Rig(), Transform());
    for (let n = 0; n < 48; n++) spawn(...enemy(n % 8 ? DART : LANCER, polar(random() * TURN, 200 + 200 * random())));
    for (const parts of titleScreen()) spawn(...parts);
  },
};

export const fight: Scene = {
  assets,
  setup(context) {
    const { spawn, edit } = context;
    layFloor(context);
    spawn(Camera(), Rig(), Transform());
    spawn(
      Ship(),
      Transform({ rotation: -TURN / 4, ...ART_SCALE }),
      Velocity(),
      // Smaller than it looks, so that a near miss is a miss.
      Collider({ width: 14, height: 14 }),
      Sprite({ image: IMAGES.ship.id, layer: LAYER.ship }),
      Shape({ radius: 56, outline: 4, color: COLOR.cyan, alpha: 0, layer: LAYER.ship, blend: Blend.add }),
    );

    // Stores outlive a scene, so all but the best score are put back by hand.
    const score = edit(Score);
    Object.assign(score, Score.initial, { best: score.best });
    Object.assign(edit(Round), Round.initial);
    Object.assign(edit(Wave), Wave.initial);
  },
};
