import { appendStep, type Path, type Step } from '../../play/step.ts';

/** A point that play has reached, with the way there. */
export interface Situation {
  readonly parent: Situation | undefined;
  /** From the parent. */
  readonly steps: Path;
  /** The ticks from the game's start. */
  readonly depth: number;
  readonly space: number;
  readonly reserve: number;
  /** Without one, it is reached from the nearest situation before it that has one. */
  moment?: Uint8Array;
}

/** The steps to a situation from the nearest one on its way that `isBase` accepts, or else from the start. */
export function wayTo(
  situation: Situation,
  isBase: (each: Situation) => boolean = () => false,
): { base: Situation; steps: Step[] } {
  const parts: Path[] = [];
  let base = situation;
  for (; base.parent && !isBase(base); base = base.parent) parts.push(base.steps);
  const steps: Step[] = [];
  for (const step of parts.reverse().flat()) appendStep(steps, step);
  return { base, steps };
}

/** Keeps the checkpoints that were used last, up to a number of bytes. */
export class MomentCache {
  readonly #holders = new Set<Situation>();
  readonly #mostBytes: number;
  #bytes = 0;

  constructor(mostBytes: number) {
    this.#mostBytes = mostBytes;
  }

  keep(situation: Situation, moment: Uint8Array | undefined): void {
    if (!moment || situation.moment) return;
    situation.moment = moment;
    this.#holders.add(situation);
    this.#bytes += moment.length;
    for (const oldest of this.#holders) {
      if (this.#bytes <= this.#mostBytes) return;
      this.#bytes -= oldest.moment?.length ?? 0;
      oldest.moment = undefined;
      this.#holders.delete(oldest);
    }
  }

  used(situation: Situation): void {
    if (this.#holders.delete(situation)) this.#holders.add(situation);
  }
}
