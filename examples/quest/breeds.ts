/** Each key is also the name of an animation in the atlas. */
export const BREEDS = {
  slime: { health: 10, damage: 3, speed: 24, weave: 0, radius: 6, gold: 2, color: 0x68d478 },
  bat: { health: 7, damage: 4, speed: 58, weave: 1.1, radius: 5, gold: 3, color: 0x9868c8 },
  skeleton: { health: 22, damage: 6, speed: 42, weave: 0.2, radius: 6, gold: 6, color: 0xfff8e8 },
  king: { health: 200, damage: 7, speed: 30, weave: 0, radius: 11, gold: 50, color: 0x70f0ff },
};

export type Breed = keyof typeof BREEDS;
