import type { GameSource, ToolOptions } from '../../actors/hosts/node/simulate.ts';
import { STAGES } from '../../machines/stages.ts';
import { Loading } from '../../src/core/scenes/loading.ts';
import type { Divergence } from '../../src/errors/divergence.ts';
import { GameError } from '../../src/errors/errors.ts';
import { Playthrough, type Moment, type PlaythroughOptions } from '../explore/play/playthrough.ts';
import type { Step } from '../explore/play/step.ts';
import { compare, outcomeOf } from './compare.ts';
import type { GoBack } from './go-back.ts';
import type { Branch } from './path-tree.ts';
import { REFERENCE, type Variant } from './variants.ts';

export interface LockstepOptions extends PlaythroughOptions {
  readonly variants: readonly Variant[];
  /** For the first run, with which the rest are compared. */
  readonly tools?: ToolOptions;
  /** Compares what each updater did in each stage, and not only each tick's hash. That takes many times as long. */
  readonly byStage?: boolean;
}

/** A run that did not come out as the first did. */
export interface Mismatch {
  readonly variant: Variant;
  readonly scene: string;
  /** Either this, or it alone has failed with `error`. */
  readonly divergence?: Divergence;
  readonly error?: unknown;
}

interface Run {
  readonly variant: Variant;
  readonly playthrough: Playthrough;
  readonly goBack: GoBack | undefined;
}

/** Several runs of one game, which are given the same input and compared as they go. */
export class Lockstep {
  readonly #runs: readonly Run[];
  readonly #options: LockstepOptions;
  #scene = '';
  #afterTick: (() => void) | undefined;

  static async open(game: GameSource, options: LockstepOptions): Promise<Lockstep> {
    const { seed, assetBase, keptTicks, tools, variants } = options;
    const opening = await Promise.allSettled(
      [REFERENCE, ...variants].map(async (variant, index): Promise<Run> => {
        const settings = { seed, assetBase, keptTicks, ...variant.options };
        const playthrough = await Playthrough.open(game, settings, index === 0 ? tools : undefined);
        if (variant.shuffled) await playthrough.run.sim.inject({ kind: 'reorder', times: Infinity });
        return { variant, playthrough, goBack: variant.goBack?.(playthrough) };
      }),
    );
    const runs = opening.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    const lockstep = new Lockstep(runs, options);
    const failure = opening.find((result) => result.status === 'rejected');
    if (!failure) return lockstep;
    await lockstep.stop();
    throw failure.reason;
  }

  private constructor(runs: readonly Run[], options: LockstepOptions) {
    this.#runs = runs;
    this.#options = options;
  }

  get reference(): Playthrough {
    return this.#runs[0].playthrough;
  }

  /** Plays each branch from the game's start, up to the first mismatch. Rejects at a fault of the first run. */
  async play(branches: readonly Branch[], afterTick?: () => void): Promise<Mismatch | undefined> {
    this.#afterTick = afterTick;
    const starts = this.#runs.map(({ playthrough }) => playthrough.start);
    return (await this.#judge(-1)) ?? this.#playBranches(branches, starts, []);
  }

  async stop(): Promise<void> {
    await Promise.all(this.#runs.map(({ playthrough }) => playthrough.stop()));
  }

  /** The runs stand where `lead` takes them from `moments`. */
  async #playBranches(branches: readonly Branch[], moments: Moment[], lead: Step[]): Promise<Mismatch | undefined> {
    for (const [index, { steps, next }] of branches.entries()) {
      if (index > 0) await Promise.all(this.#runs.map(({ playthrough }, at) => playthrough.restore(moments[at])));
      let mismatch = await this.#playSteps(index > 0 ? [...lead, ...steps] : steps);
      if (mismatch) return mismatch;
      await this.#refuseFailedLoad();
      if (next.length === 0) continue;
      const saved = this.reference.settled && this.#runs.map(({ playthrough }) => playthrough.save());
      mismatch = await this.#playBranches(next, saved || moments, saved ? [] : [...lead, ...steps]);
      if (mismatch) return mismatch;
    }
    return undefined;
  }

  async #playSteps(steps: readonly Step[]): Promise<Mismatch | undefined> {
    for (const [at, step] of steps.entries()) {
      const { world, parts } = this.reference;
      const { tick } = world;
      this.#scene = parts.scenes.overlay ?? world.scene.now.value;
      let mismatch = await this.#inEach(async ({ playthrough, goBack }) => {
        // A tick that is run again takes its input from the history.
        const isNew = (): boolean => playthrough.world.tick >= playthrough.parts.history.end;
        if (isNew()) await goBack?.(steps, at);
        if (isNew()) await playthrough.play({ ...step, ticks: 0 });
      });
      for (const stage of this.#options.byStage ? STAGES : [undefined]) {
        mismatch ??= await this.#inEach(({ playthrough: { run } }) => (stage ? run.sim.stepStage() : run.sim.step()));
        mismatch ??= await this.#judge(tick, stage);
      }
      if (mismatch) return mismatch;
      if (this.#options.byStage) await Promise.all(this.#runs.map(({ playthrough }) => playthrough.run.sim.step(0)));
      this.#afterTick?.();
    }
    return undefined;
  }

  async #inEach(work: (run: Run) => Promise<unknown>): Promise<Mismatch | undefined> {
    const results = await Promise.allSettled(this.#runs.map(work));
    for (const [index, result] of results.entries()) {
      if (result.status === 'fulfilled') continue;
      if (index === 0) throw result.reason;
      return { variant: this.#runs[index].variant, scene: this.#scene, error: result.reason };
    }
    return undefined;
  }

  async #judge(tick: number, stage?: string): Promise<Mismatch | undefined> {
    const { byStage = false } = this.#options;
    const [first, ...rest] = await Promise.all(
      this.#runs.map(({ playthrough }) => outcomeOf(playthrough.run, byStage)),
    );
    for (const [index, other] of rest.entries()) {
      const divergence = await compare(first, other, tick, stage);
      if (divergence) return { variant: this.#runs[index + 1].variant, scene: this.#scene, divergence };
    }
    return undefined;
  }

  /** Runs that all stand at a loading screen would agree, and prove nothing. */
  async #refuseFailedLoad(): Promise<void> {
    const { state, error } = await this.reference.run.sim.read(Loading);
    if (state === 'failed' && error) throw new GameError(error.message);
  }
}
