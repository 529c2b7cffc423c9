import type { CellKind } from '../cells/cells.ts';
import type { Situation } from './situation.ts';
import { YieldMeter } from './yield-meter.ts';

const ONE_WAY = 8;

/** A value of a key, a region in which that was held, or a spot in a region. */
export interface Branch {
  readonly id: number;
  readonly children: Branch[];
  /** Where it was first seen. */
  readonly space: number;
  readonly amount: number;
  /** The ticks that it first took to reach. */
  readonly depth: number;
  situation?: Situation;
  /** The bursts that have passed through it, or set out from it. */
  visits: number;
  /** For a value: the bursts from it that have found little or nothing. */
  misses: number;
  /** The bursts from it that have found nothing, since it got its situation. */
  fruitless: number;
  /** Whether the next way to it is taken, however long. */
  open: boolean;
}

/** All the values that have been seen of one thing, such as `Score.points`. */
export class KeyNotes {
  readonly name: string;
  readonly kind: CellKind;
  readonly stored: boolean;
  readonly values: Branch[] = [];
  readonly meter = new YieldMeter(20);
  /** How often play has changed it, and in how many bursts. */
  changes = 0;
  changedIn = 0;
  noisy = false;
  /** How often play has raised it, and lowered it. */
  rises = 0;
  falls = 0;

  constructor(name: string, kind: CellKind, stored: boolean) {
    this.stored = stored;
    this.name = name;
    this.kind = kind;
  }

  /** 1 for a number that nearly only rises, -1 for one that nearly only falls, and else 0. */
  get direction(): number {
    const { rises, falls } = this;
    return Math.min(rises, falls) * ONE_WAY <= Math.max(rises, falls) ? Math.sign(rises - falls) : 0;
  }
}
