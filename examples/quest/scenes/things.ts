import { Body, Collider, Velocity, type Part, type PlacedObject } from 'stagecue';
import { Light } from 'stagecue/lights';
import { BREEDS, type Breed } from '../breeds.ts';
import type { ItemId } from '../items.ts';
import { animated } from '../looks.ts';
import type { JourneySoFar } from '../progress.ts';
import { Door, Harmful, Hero, Monster, Usable, type Place } from '../state.ts';
import type { Topic } from '../story.ts';
import { King } from '../updaters/king.ts';

const walker = (radius: number, mass: number): Part[] => [
  Velocity(),
  Body({ mass }),
  Collider({ radius, solid: true }),
];
const withinReach = (): Part => Collider({ radius: 8, static: true });

function monster(breed: Breed): Part[] {
  const { health, damage, radius } = BREEDS[breed];
  return [Monster({ breed, health }), Harmful({ damage }), ...walker(radius, health), ...animated(breed)];
}

export const heroParts = (): Part[] => [Hero(), ...walker(5, 20), ...animated('stand-down')];

/** The parts for each class of object in the maps. What the hero has already done stays done. */
export function thingsFor({ bag, deeds }: JourneySoFar): Record<string, (object: PlacedObject) => Part[]> {
  return {
    Arrival: () => [],
    Prop: ({ name }) => animated(name),
    Tower: () => animated('tower'),
    Brazier: () => [...animated('brazier'), Light({ radius: 90, color: 0xffa858, intensity: 1.3, offsetY: -6 })],
    Talker: ({ name }) => [...animated(name), Usable({ topic: name as Topic }), withinReach()],
    Monster: ({ name }) => monster(name as Breed),
    Door: ({ name, properties }) => [
      Door({ to: properties.to as Place, door: name }),
      Collider({ width: 12, height: 4, static: true }),
    ],
    Chest: ({ properties: { item } }) =>
      deeds.includes(`opened ${item}`)
        ? animated('open-chest')
        : [...animated('chest'), Usable({ item: item as ItemId }), withinReach()],
    Gate: () =>
      deeds.includes('opened gate')
        ? []
        : [
            ...animated('gate'),
            Usable({ topic: 'gate' }),
            Collider({ width: 48, height: 12, solid: true, static: true }),
          ],
    King: () => (bag.includes('bell') ? [] : [King(), ...monster('king'), Light({ radius: 80, color: 0x88d8ff })]),
  };
}
