import { RHYTHMS, type RhythmWeights, type Style } from '../input/rhythms.ts';
import { YieldMeter } from './yield-meter.ts';

const MEMORY = 150;
/** How many tries it takes before a rhythm's own record counts for as much as the space's. */
const TRUST = 6;
const MENU_SPOTS = 3;
const WEIGHT_RANGE = 6;

/** What has been learnt of one scene, with its overlays and maps: whether play there pays, and which kind. */
export class SpaceNotes {
  readonly meter = new YieldMeter(40);
  spots = 0;
  picks = 0;
  readonly #all = { tries: 0, found: 0 };
  readonly #rhythms = new Map<string, { tries: number; found: number }[]>();

  /** A large space deserves more bursts than a menu, however little either gives. */
  get weight(): number {
    return this.meter.rate * Math.sqrt(this.spots);
  }

  /** The same for one of its regions. A menu is one region, in which there is less to try than in a level's. */
  get regionWeight(): number {
    return this.meter.rate * (this.spots > MENU_SPOTS ? 1 : 0.15);
  }

  note(style: Style, reward: number): void {
    this.meter.note(reward);
    const add = (record: { tries: number; found: number }, tried: boolean): void => {
      record.tries = record.tries * (1 - 1 / MEMORY) + Number(tried);
      record.found = record.found * (1 - 1 / MEMORY) + (tried ? reward : 0);
    };
    add(this.#all, true);
    for (const [name, used] of Object.entries(style)) {
      const records = this.#rhythms.get(name) ?? RHYTHMS.map(() => ({ tries: 0, found: 0 }));
      this.#rhythms.set(name, records);
      records.forEach((record, rhythm) => add(record, rhythm === used));
    }
  }

  weights(): RhythmWeights {
    const usual = (this.#all.found + 0.5) / (this.#all.tries + 1);
    const weightOf = ({ tries, found }: { tries: number; found: number }): number => {
      const better = (found + TRUST * usual) / (tries + TRUST) / usual;
      return Math.min(WEIGHT_RANGE, Math.max(1 / WEIGHT_RANGE, better * better));
    };
    return Object.fromEntries(Array.from(this.#rhythms, ([name, records]) => [name, records.map(weightOf)]));
  }
}
