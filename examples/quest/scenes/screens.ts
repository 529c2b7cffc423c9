import {
  Camera,
  Emitter,
  Music,
  PlaySound,
  Transform,
  Tween,
  tween,
  type Scene,
  type SetupContext,
  type Vec2,
} from 'stagecue';
import { COMMON_ASSETS, maps, music, sounds } from '../assets.ts';
import { COLOR, LAYER, animated } from '../looks.ts';
import { endingMenu, recordScore } from '../menus/scores.ts';
import { titleMenu } from '../menus/title.ts';
import { NEW_GAME, Progress } from '../progress.ts';
import { Scores } from '../state.ts';
import { thingsFor } from './things.ts';

const assets = [...COMMON_ASSETS, maps.village, music.village];

/** The village as a backdrop, with the camera drifting to and fro. */
function showVillage({ spawn, spawnMap }: SetupContext, tower: string, from: Vec2): void {
  const { bounds } = spawnMap(maps.village, {
    objects: { ...thingsFor(NEW_GAME), Tower: () => animated(tower), Monster: () => [] },
  });
  spawn(
    Transform(from),
    Camera({ boundsWidth: bounds.width, boundsHeight: bounds.height }),
    Tween({ play: tween(Transform, { by: { x: 40 }, seconds: 12, ease: 'sineInOut', yoyo: true, repeat: Infinity }) }),
    Emitter({ rate: 10, life: 5, radius: 300, speed: 8, gravityY: 3, size: 2, color: COLOR.gold, layer: LAYER.bright }),
  );
  spawn(Music({ sound: music.village.id, fade: 0.6 }));
}

export const title: Scene = {
  assets,
  updaters: [titleMenu],
  setup: (context) => showVillage(context, 'tower', { x: 385, y: 300 }),
};

export const ending: Scene = {
  assets,
  updaters: [endingMenu],
  setup(context) {
    showVillage(context, 'tower-with-bell', { x: 256, y: 296 });
    context.emit(PlaySound({ sound: sounds.bell.id }));
    recordScore(context.edit(Scores), context.edit(Progress));
  },
};
