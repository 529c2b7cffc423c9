import { Blend, Collider, Sprite, Transform, Velocity, type Asset, type Part, type Vec2 } from 'stagecue';
import { ART_SCALE, IMAGES } from './images.ts';
import { Enemy, Health } from './state.ts';
import { COLOR, LAYER } from './theme.ts';

export interface Breed {
  readonly image: Asset<'image'>;
  readonly color: number;
  readonly size: number;
  readonly health: number;
  readonly worth: number;
  readonly speed: number;
  /** How quickly it comes round to the way it wants to go. */
  readonly agility: number;
  /** How strongly it keeps with its own breed. */
  readonly herding: number;
  /** How many darts burst out when it dies. */
  readonly brood: number;
}

export const DART = 0;
export const LANCER = 1;
export const BRUTE = 2;

// prettier-ignore
export const BREEDS: readonly Breed[] = [
  { image: IMAGES.dart,   color: COLOR.pink,   size: 20, health: 1, worth: 10,  speed: 120, agility: 2.6, herding: 1,   brood: 0 },
  { image: IMAGES.lancer, color: COLOR.lime,   size: 22, health: 2, worth: 30,  speed: 225, agility: 1.2, herding: 0.3, brood: 0 },
  { image: IMAGES.brute,  color: COLOR.orange, size: 42, health: 9, worth: 100, speed: 70,  agility: 2,   herding: 0,   brood: 5 },
];

export function enemy(breed: number, place: Vec2, velocity?: Vec2): Part[] {
  const { image, size, health } = BREEDS[breed];
  return [
    Enemy({ breed }),
    Health({ left: health }),
    Transform({ ...place, ...ART_SCALE }),
    Velocity(velocity),
    Collider({ width: size, height: size }),
    Sprite({ image: image.id, layer: LAYER.enemies, blend: Blend.add }),
  ];
}
