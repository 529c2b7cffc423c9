import type { Vec2 } from '../../../../src/math/types.ts';
import type { SeededChoice } from './seeded-choice.ts';
import type { Control } from './controls.ts';
import type { GameInput } from './game-input.ts';
import { RHYTHMS, type RhythmWeights } from './rhythms.ts';
import { areOpposite, directionOf, goesEverywhere, type Steering } from './steering.ts';

/** A control, or another thing that a player does now and then, with the rhythm in which it goes on and off. */
export interface Activity {
  readonly name: string;
  readonly control?: Control;
  readonly rhythm: (typeof RHYTHMS)[number];
}

interface Setting {
  readonly weights: RhythmWeights;
  readonly steering: Steering | undefined;
  /** Whether anything interactive shows. */
  readonly hasTargets: boolean;
  /** Whether the burst is a tour, which no menu is to break off. */
  readonly tours: boolean;
}

const [NEVER, HOLD] = RHYTHMS;

/** Left and right together mostly stand still. */
function dropOpposites(all: Activity[], steering: Steering | undefined, choose: SeededChoice): void {
  const wayOf = ({ control, rhythm }: Activity): Vec2 | undefined =>
    rhythm === NEVER ? undefined : (directionOf(steering, control) ?? control?.bound.slot.side);
  for (let a = 0; a < all.length; a++) {
    for (let b = 0; b < a; b++) {
      const [one, other] = [wayOf(all[a]), wayOf(all[b])];
      if (!one || !other || all[a].control?.player !== all[b].control?.player || !areOpposite(one, other)) continue;
      const dropped = choose.of([a, b]);
      all[dropped] = { ...all[dropped], rhythm: NEVER };
    }
  }
}

/** Gives each thing that a player can do a rhythm for one burst. Most get `never`, which goes further than doing all at once. */
export function chooseActivities(input: GameInput, choose: SeededChoice, setting: Setting): Activity[] {
  const { weights, steering, hasTargets, tours } = setting;
  /** `rest` makes `never` that many times as likely. */
  const activity = (name: string, rest: number, control?: Control): Activity => {
    const rhythm = choose.weighted(RHYTHMS, ({ share }, at) => share * (weights[name]?.[at] ?? 1) * (at ? 1 : rest));
    return { name, control, rhythm };
  };
  const isExit = ({ name }: Control): boolean => steering?.exits.includes(name) === true;
  const controls = input.controls().filter((control) => !(tours && isExit(control)));
  const all = controls.map((each) => activity(each.name, isExit(each) ? 60 : each.stick < 0 ? 1 : 3, each));
  const pointing = input.game.input.pointer !== undefined;
  if (pointing) all.push(activity('aim', 2));
  if (steering) {
    const steady = tours || choose.chance(goesEverywhere(steering) ? 0.5 : 0.1);
    all.push(steady ? { name: 'approach', rhythm: HOLD } : activity('approach', 1.5));
  }
  if (!tours) {
    if (pointing && hasTargets && !steering && choose.chance(0.5)) all.push({ name: 'gestures', rhythm: HOLD });
    else if (pointing) all.push(activity('gestures', !hasTargets ? 2 : steering ? 4 : 0.3));
    if (input.events.any) all.push(activity('events', 1));
    all.push(activity('typing', controls.length > 0 || pointing ? 40 : 0.2));
  }
  if (choose.chance(0.7)) dropOpposites(all, steering, choose);
  return all;
}
