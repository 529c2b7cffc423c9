import { Blend, Sprite, Transform, Velocity, type Asset, type Part, type UpdaterContext, type Vec2 } from 'stagecue';
import { TURN, polar } from './geometry.ts';
import { IMAGES } from './images.ts';
import { Fading } from './state.ts';
import { LAYER } from './theme.ts';

export function light(image: Asset<'image'>, tint: number): Part {
  return Sprite({ image: image.id, tint, layer: LAYER.effects, blend: Blend.add });
}

export function flash(place: Vec2, color: number, scale: number): Part[] {
  return [
    Transform({ ...place, scaleX: scale, scaleY: scale }),
    light(IMAGES.glow, color),
    Fading({ left: 0.35, fade: 0.35, growth: -2 * scale }),
  ];
}

export function shockwave(place: Vec2, color: number, growth: number): Part[] {
  return [
    Transform({ ...place, scaleX: 0.1, scaleY: 0.1 }),
    light(IMAGES.ring, color),
    Fading({ left: 0.4, fade: 0.4, growth }),
  ];
}

export function sparks({ spawn, random }: UpdaterContext, place: Vec2, color: number, count: number): void {
  for (let spark = 0; spark < count; spark++) {
    const rotation = random() * TURN;
    const left = 0.3 + 0.5 * random();
    spawn(
      Transform({ ...place, rotation, scaleX: 0.25 + 0.3 * random(), scaleY: 0.3 }),
      Velocity(polar(rotation, 70 + (220 + 9 * count) * random())),
      light(IMAGES.streak, color),
      Fading({ left, fade: 0.4, drag: 3.5, growth: -0.15 }),
    );
  }
}

export function explode(context: UpdaterContext, place: Vec2, color: number, size: number): void {
  context.spawn(...flash(place, color, size / 9));
  context.spawn(...shockwave(place, color, size / 18));
  sparks(context, place, color, size * 0.8);
}
