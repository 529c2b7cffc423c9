import { Animation, Blend, Body, Collider, Emitter, Sprite, Timer, Transform, Velocity } from 'stagecue';
import { ChildOf, prefab, type Entity, type Part, type Spawned, type Vec2 } from 'stagecue';
import { Light } from 'stagecue/lights';
import { HANG, TORCH, images, sprites } from './assets.ts';
import { FRAMES } from './frames.ts';
import { Bat, LAYER, Torch } from './state.ts';

export const bat = prefab(
  Transform(),
  Velocity(),
  Bat(),
  Body({ gravityScale: 0, maxSlope: 0 }),
  Collider({ radius: 5 }),
  Sprite({ image: sprites.id, layer: LAYER.bright }),
  Animation({ name: HANG }),
);

/** Lights only take darkness away, so what shines also adds a haze. That is all the light there is without WebGL. */
export function haze(parent: Entity | Spawned, tint: number, scale: number, alpha: number, y: number = 0): Part[] {
  return [
    Transform(),
    ChildOf({ parent, y, scaleX: scale, scaleY: scale }),
    Sprite({ image: images.glow.id, tint, alpha, blend: Blend.add, layer: LAYER.glow }),
  ];
}

export function spawnTorch(spawn: (...parts: Part[]) => Entity | Spawned, at: Vec2): void {
  const torch = spawn(
    Transform(at),
    Torch(),
    Sprite({ image: sprites.id, layer: LAYER.props }),
    Animation({ name: TORCH, time: (at.x % 7) / 9 }),
    Light({ radius: 125, color: 0xffb060, intensity: 1.2, offsetY: -3, softness: 0.12 }),
  );
  spawn(
    ...haze(torch, 0xff7a28, 1, 0.42, -4),
    Emitter({
      ...{ rate: 3, life: 1.3, speed: 16, angle: -Math.PI / 2, spread: 1, size: 1.2 },
      ...{ color: 0xffd070, endColor: 0xff4010, layer: LAYER.sparks },
    }),
  );
}

export function debris(at: Vec2, color: number, burst: number = 14): Part[] {
  return [
    Transform(at),
    Timer({ seconds: 0.3, despawn: true }),
    Emitter({
      ...{ burst, color, image: sprites.id, frame: FRAMES.chip[0], size: 20, endScale: 0.4, endAlpha: 0.6 },
      ...{ life: 0.6, speed: 85, variety: 0.7, radius: 6, gravityY: 340, spin: 8, layer: LAYER.sparks },
    }),
  ];
}
