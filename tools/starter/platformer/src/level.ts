import { Animation, Body, Camera, Collider, Emitter, Sprite, Transform, Velocity, nameId } from 'stagecue';
import type { Part, Scene } from 'stagecue';
import { IDLE, map, robot, sounds, things } from './assets';
import { hud } from './menus';
import { Coin, Goal, Hazard, Hero, Score } from './state';
import { steer } from './steer';
import { touch } from './touch';

function look(animation: string): Part[] {
  return [Sprite({ image: things.id, layer: 1 }), Animation({ name: nameId(animation) })];
}

export const level: Scene = {
  assets: [map, robot, things, ...Object.values(sounds)],
  updaters: [steer, touch, hud],
  gravity: { x: 0, y: 900 },
  setup({ spawn, spawnMap, edit, read }) {
    const placed = read(map).objects;
    const start = placed.find((object) => object.class === 'Hero');
    if (!start) throw new Error('level.tmx has no object of the class "Hero". Put one on the layer "things".');
    const total = placed.filter((object) => object.class === 'Coin').length;
    Object.assign(edit(Score), { coins: 0, total });

    // The keys are the classes of the objects in level.tmx. Each object also gets a Transform at its centre.
    const { bounds, objects } = spawnMap(map, {
      objects: {
        Hero: ({ bounds: { x, y } }) => [
          Hero({ startX: x + 8, startY: y + 8 }),
          Body(),
          Velocity(),
          Collider({ width: 8, height: 14, offsetY: 1 }),
          Sprite({ image: robot.id, layer: 2 }),
          Animation({ name: IDLE }),
          Emitter({ color: 0xffd166, speed: 60, size: 2, life: 0.4, layer: 3 }),
        ],
        Coin: () => [Coin(), Collider({ radius: 6, static: true }), ...look('coin')],
        Spikes: () => [Hazard(), Collider({ width: 12, height: 4, offsetY: 6, static: true }), ...look('spikes')],
        Flag: () => [Goal(), Collider({ width: 8, height: 16, static: true }), ...look('flag')],
      },
    });

    // A wall stands at each end of the map, and a fall out of it hurts as spikes do.
    const { width, height } = bounds;
    for (const x of [-8, width + 8]) {
      spawn(Transform({ x }), Collider({ width: 16, height: 4 * height, solid: true, static: true }));
    }
    spawn(Hazard(), Transform({ x: width / 2, y: height + 48 }), Collider({ width, height: 64, static: true }));

    const follow = objects.get(start.id);
    spawn(
      Transform({ x: start.x, y: start.y }),
      Camera({ follow, smoothing: 0.08, deadZoneHeight: 40, boundsWidth: width, boundsHeight: height }),
    );
  },
};
