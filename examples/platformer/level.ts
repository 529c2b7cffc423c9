import {
  Animation,
  Body,
  Camera,
  Collider,
  Music,
  OnScreen,
  Sprite,
  Text,
  TileMap,
  Transform,
  Tween,
  Velocity,
  tween,
  type Part,
  type PlacedObject,
  type Rect,
  type Scene,
} from 'stagecue';
import {
  BEETLE,
  COIN,
  FURLED,
  IDLE,
  TORCH,
  WAVE,
  den,
  fox,
  pixels,
  raft,
  scenery,
  sounds,
  things,
  type meadow,
} from './assets.ts';
import { LAYER, caption, curtain } from './looks.ts';
import { Beetle, Checkpoint, Coin, CoinCount, Exit, Hazard, Hero, Level, Patrol, Tally } from './state.ts';
import { count } from './updaters/count.ts';
import { patrol } from './updaters/patrol.ts';
import { steer } from './updaters/steer.ts';
import { touch } from './updaters/touch.ts';

/** Puts the bottom of a 20-pixel frame on the bottom of its 16-pixel cell. */
const STANDING = 0.6;

function thing(name: number, anchorY: number = STANDING): Part[] {
  return [Sprite({ image: things.id, anchorY, layer: LAYER.things }), Animation({ name })];
}

function patrolling({ bounds: { x, width }, properties }: PlacedObject, halfWidth: number, usualSpeed: number): Part[] {
  const speed = Number(properties.speed ?? usualSpeed);
  return [Patrol({ left: x + halfWidth, right: x + width - halfWidth, speed }), Velocity({ x: -speed })];
}

function hero({ x, y }: Rect): Part[] {
  return [
    Hero({ homeX: x + 8, homeY: y + 8 }),
    Velocity(),
    Body(),
    Collider({ width: 8, height: 12, offsetY: 2 }),
    Sprite({ image: fox.id, anchorY: STANDING, layer: LAYER.hero }),
    Animation({ name: IDLE }),
  ];
}

export function level(map: typeof meadow, name: string, next: string, backdrop?: typeof meadow): Scene {
  return {
    assets: [map, pixels, fox, things, scenery, raft, den, ...Object.values(sounds), ...(backdrop ? [backdrop] : [])],
    loadingScene: 'loading',
    updaters: [steer, patrol, touch, count],
    gravity: { x: 0, y: 900 },
    setup({ spawn, spawnMap, edit }) {
      if (backdrop) spawn(Transform(), TileMap({ map: backdrop.id, layer: LAYER.backdrop }));
      let start = { id: 0, x: 0, y: 0 };
      const { bounds, objects } = spawnMap(map, {
        objects: {
          Start({ id, x, y, bounds }) {
            start = { id, x, y };
            return hero(bounds);
          },
          Coin() {
            edit(Tally).coinsInAll++;
            return [Coin(), Collider({ radius: 6, static: true }), ...thing(COIN, 0.5)];
          },
          Beetle: (object) => [
            Beetle(),
            Hazard(),
            Collider({ width: 10, height: 8, offsetY: 4 }),
            ...thing(BEETLE),
            ...patrolling(object, 8, 24),
          ],
          Raft: (object) => [
            Collider({ width: 40, height: 8, offsetY: -4, solid: true, oneWay: true }),
            Sprite({ image: raft.id, anchorY: 0.8, layer: LAYER.things }),
            ...patrolling(object, 22, 42),
          ],
          Torch: () => [Sprite({ image: scenery.id }), Animation({ name: TORCH })],
          Wave: () => [Sprite({ image: scenery.id }), Animation({ name: WAVE })],
          Spikes: () => [Hazard(), Collider({ width: 10, height: 4, offsetY: 6, static: true })],
          Checkpoint: () => [
            Checkpoint(),
            Collider({ width: 12, height: 96, offsetY: -40, static: true }),
            ...thing(FURLED),
          ],
          Exit: () => [
            Exit(),
            Collider({ width: 6, height: 16, static: true }),
            Sprite({ image: den.id, anchorY: 0.75, layer: LAYER.things }),
          ],
        },
      });
      const { width, height } = bounds;
      Object.assign(edit(Level), { next, waterLine: height - 22 });
      for (const x of [-8, width + 8])
        spawn(Transform({ x }), Collider({ width: 16, height: 2 * height, solid: true, static: true }));
      spawn(
        Transform({ x: start.x, y: start.y }),
        Camera({
          follow: objects.get(start.id),
          smoothing: 0.08,
          deadZoneWidth: 16,
          deadZoneHeight: 40,
          boundsWidth: width,
          boundsHeight: height,
        }),
      );
      spawn(Music({ sound: sounds.theme.id, volume: 0.5, fade: 0.5 }));
      spawn(Transform({ x: 11, y: 11 }), OnScreen(), ...thing(COIN, 0.5));
      caption(spawn, '', { x: 20, y: 11, anchorX: 0 }, CoinCount());
      caption(
        spawn,
        name,
        { y: 28, size: 16 },
        Tween({ play: tween(Text, { to: { alpha: 0 }, delay: 1.6, seconds: 0.4 }), despawn: true }),
      );
      spawn(...curtain(1, 0, 0.4));
    },
  };
}
