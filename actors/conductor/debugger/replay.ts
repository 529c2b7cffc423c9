import type { Stage } from '../../../machines/stages.ts';
import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { markOf } from '../../../src/core/record/history.ts';
import type { Work } from '../../../src/core/world/cause.ts';
import type { World } from '../../../src/core/world/world.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { Warnings } from '../jobs/warnings.ts';
import type { DebugParts, LiveGame } from './parts.ts';
import { replayHost } from './replay-host.ts';

/** A piece of a tick's work that has just ended. */
export interface WorkDone {
  readonly tick: number;
  readonly stage: Stage;
  readonly work: Work;
  readonly by: string | undefined;
}

class NoWarnings extends Warnings {
  override warn(): void {}
}

/** A second run of the game, which takes the live one's checkpoints and input, and tells of each piece of work. */
export class Replay {
  onWork: ((done: WorkDone) => void) | undefined;
  readonly #live: DebugParts;
  readonly #parts: DebugParts;
  readonly #lifetime: AbortController;
  #started = false;
  #tick = 0;
  #stage: Stage | 'idle' = 'idle';

  static async open(live: LiveGame): Promise<Replay> {
    const lifetime = new AbortController();
    const parts: DebugParts = await live.assemble({
      settings: {
        ...live.settings,
        ...{ transport: 'inline', placement: 'own', threads: 1, maxWorkers: 1, defersWorkers: true },
        ...{ online: undefined, development: false, onRepeatedFault: 'stop', keptTicks: 1 },
      },
      host: replayHost(live, () => parts, lifetime.signal),
      warnings: new NoWarnings(),
      onFault: () => undefined,
    });
    return new Replay(live.parts, parts, lifetime);
  }

  private constructor(live: DebugParts, parts: DebugParts, lifetime: AbortController) {
    this.#live = live;
    this.#parts = parts;
    this.#lifetime = lifetime;
    if (parts.services) parts.services.silent = true;
    parts.drawLists.muted = true;
    parts.world.did = (work, by): void => this.#report(work, by);
    parts.driver.frame.subscribe(({ value }) => {
      if (value === this.#stage) return;
      // What no piece of work has claimed by the end of a stage is the engine's own.
      this.#report('engine');
      this.#stage = value as Stage | 'idle';
    });
  }

  get world(): World {
    return this.#parts.world;
  }

  async jumpTo(start: Checkpoint): Promise<void> {
    const { engine, timeTravel } = this.#parts;
    const setUp = (): Promise<void> => timeTravel.setUp({ start, end: start.tick, marks: [] });
    if (this.#started) return setUp();
    this.#started = true;
    await engine.start(setUp);
  }

  async runTick(): Promise<void> {
    const { engine, world } = this.#parts;
    this.#takeInput();
    await engine.command({ type: 'stepTicks', count: 1 });
    const mark = this.#live.history.marks.get(world.tick);
    if (mark) this.compare(mark.hash);
  }

  /** Runs a tick as far as the end of a stage, and then takes it back. */
  async runPartOfTick(last: Stage): Promise<void> {
    const { engine, driver } = this.#parts;
    this.#takeInput();
    while (driver.stage !== last) await engine.command({ type: 'stepStage' });
    this.#report('engine');
    this.#stage = 'idle';
    driver.abort();
  }

  /** Throws unless the world has this hash, since its answers would be about a game that was never played. */
  compare(hash: string): void {
    const { world, history } = this.#parts;
    if ((history.marks.get(world.tick) ?? markOf(world)).hash === hash) return;
    throw new GameError(
      `A replay of the game came out differently by tick ${world.tick - 1}, so it cannot tell what happened.\n` +
        'The game is not deterministic, or has changed since it was recorded: `stagecue check` finds the cause.',
    );
  }

  close(): void {
    if (this.#started) this.#parts.engine.send({ type: 'stop' });
    this.#lifetime.abort();
  }

  #takeInput(): void {
    const { world, history } = this.#parts;
    const input = this.#live.history.inputs.get((this.#tick = world.tick));
    if (input) history.inputs.set(world.tick, input);
    // A tick at the end of its history would be a new one, and ask the devices.
    history.end = Number.MAX_SAFE_INTEGER;
  }

  #report(work: Work, by?: string): void {
    if (this.#stage !== 'idle') this.onWork?.({ tick: this.#tick, stage: this.#stage, work, by });
  }
}
