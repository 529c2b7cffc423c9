import { ChildOf, Collider, Shape, Transform, Tween, sequence, tween, type Part, type SetupContext } from 'stagecue';
import { freeSpot } from './field.ts';
import { Gem } from './state.ts';

export const GEM_COLOR = 0xffe97a;

const KINDS = [
  { count: 22, worth: 1, radius: 11, sides: 4 },
  { count: 4, worth: 3, radius: 18, sides: 6 },
];

/** Makes a gem, new or just taken, grow out of a free spot. */
export function appear(random: () => number): Part[] {
  const play = sequence([
    tween(Transform, { to: { scaleX: 1, scaleY: 1 }, seconds: 0.4, ease: 'backOut' }),
    tween(Transform, {
      to: { scaleX: 0.6 },
      seconds: 0.5 + random() / 2,
      ease: 'sineInOut',
      yoyo: true,
      repeat: Infinity,
    }),
  ]);
  return [Transform({ ...freeSpot(random), scaleX: 0, scaleY: 0 }), Tween({ play })];
}

export function scatterGems({ spawn, random }: SetupContext): void {
  for (const { count, worth, radius, sides } of KINDS) {
    const look = { radius, sides, color: GEM_COLOR, layer: 2 };
    for (let n = 0; n < count; n++) {
      const parent = spawn(Gem({ worth }), Shape(look), Collider({ radius: radius + 4 }), ...appear(random));
      spawn(Transform(), ChildOf({ parent }), Shape({ ...look, radius: radius / 2, color: 0xffffff, layer: 3 }));
      spawn(Transform(), ChildOf({ parent }), Shape({ ...look, radius: radius + 6, outline: 2, alpha: 0.3 }));
    }
  }
}
