import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { BEFORE_SETUP, type Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { Diverged } from '../../../src/core/record/diverged.ts';
import type { History } from '../../../src/core/record/history.ts';
import { loadOldRules } from '../../../src/old-rules/index.ts';
import type { Recording } from '../../../src/core/record/recording.ts';
import { restoreCheckpoint } from '../../../src/core/record/restore.ts';
import { RULES_VERSION } from '../../../src/core/world/rules-version.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { DrawListSender } from '../output/draw-list-sender.ts';
import type { SoundOutput } from '../output/sound-output.ts';
import type { AssetCache } from '../scenes/asset-cache.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';
import type { EngineDriver } from '../tick/engine-driver.ts';
import type { FrameDriver } from '../tick/frame-driver.ts';
import type { Playback } from '../tick/playback.ts';
import type { SwapStage } from '../tick/swap-stage.ts';
import type { LateInput } from './late-input.ts';

/** What a game with storage does as it is set to another time. */
export interface SavesHooks {
  /** Gives the checkpoint to start from: a snapshot's has what is stored in place of its own. */
  prepare(recording?: Partial<Recording>): Promise<Checkpoint | null | undefined>;
  readonly seeded: boolean;
  /** The ticks from the history's end on are new ones. */
  opened(replaced: boolean): void;
}

export interface TimeTravelOptions {
  readonly world: World;
  readonly history: History;
  readonly engine: Pick<EngineDriver, 'state' | 'send'>;
  readonly playback: Playback;
  readonly driver: Pick<FrameDriver, 'abort' | 'atRest' | 'stage'>;
  readonly saves: SavesHooks | undefined;
  readonly swap: Pick<SwapStage, 'begin' | 'arrive'>;
  readonly scenes: Pick<SceneSwitcher, 'assetsFor' | 'oldRules'>;
  readonly cache: Pick<AssetCache, 'require'>;
  readonly drawLists: Pick<DrawListSender, 'muted' | 'send'>;
  readonly soundOutput: Pick<SoundOutput, 'unheard'> | undefined;
  /** The game is at another time than it was. */
  cameToRest(): void;
}

/** Sets a game to another time: its start, a snapshot, a recording, or a tick that is kept. */
export class TimeTravel {
  readonly #options: TimeTravelOptions;
  #lateInput: LateInput | undefined;

  constructor(options: TimeTravelOptions) {
    this.#options = options;
  }

  /** Sets up the first scene, or takes up a stretch of an earlier run at its start, once the assets are there. */
  async setUp(recording?: Partial<Recording>): Promise<void> {
    const { world, history, scenes, cache, swap, saves } = this.#options;
    const { seed, rules } = recording ?? {};
    const start = saves ? await saves.prepare(recording) : recording?.start;
    if ((((start ? start.values.rules : rules) ?? RULES_VERSION) as number) < RULES_VERSION)
      (scenes.oldRules = await loadOldRules()).hashAsBefore(world);
    await cache.require(scenes.assetsFor(start));
    if (start) {
      this.#jumpTo(start);
    } else {
      if (history.revision > 0) this.#jumpTo(BEFORE_SETUP);
      if (seed !== undefined) world.seed.set(seed);
      if (rules !== undefined) world.rules.set(rules);
      swap.begin();
    }
    try {
      history.begin(!start && !saves?.seeded, recording);
    } catch (error) {
      await Diverged.explain(error);
      throw error;
    }
    this.#openFuture();
  }

  /** The same for a game that is under way. */
  restart(recording: Partial<Recording>): Promise<void> {
    return this.travel(() => this.setUp(recording));
  }

  /** Goes on from a checkpoint whose assets are there, after `adjust` has had the world. It may be called as a tick begins. */
  continueFrom(checkpoint: Checkpoint, adjust: () => void): void {
    const { world, history, driver, swap } = this.#options;
    if (driver.atRest) driver.abort();
    restoreCheckpoint(world, checkpoint);
    adjust();
    history.begin(false);
    this.#openFuture();
    swap.arrive();
  }

  async seek(tick: number): Promise<void> {
    this.#options.history.checkKept('seek()', tick);
    await this.travel(() => this.#goTo(tick));
  }

  async rewind(tick: number): Promise<void> {
    const { history } = this.#options;
    history.checkKept('rewind()', tick);
    await this.travel(async () => {
      await this.#goTo(tick);
      history.cut(tick);
      this.#openFuture(false);
    });
  }

  /** Only a game that is given frames loads this. */
  async lateInput(): Promise<LateInput> {
    if (this.#lateInput) return this.#lateInput;
    const { LateInput } = await importChunk(() => import('./late-input.ts'), import.meta.url);
    return (this.#lateInput = new LateInput(this.#options, this));
  }

  /** Moves in time with the engine at rest, and lets it run on afterwards if it was. This also ends a fault. */
  async travel(move: () => Promise<void>): Promise<void> {
    const { engine, playback, drawLists, swap, cameToRest } = this.#options;
    const wasRunning = engine.state === 'running';
    if (engine.state === 'faulted') engine.send({ type: 'recover' });
    await playback.pause();
    drawLists.muted = true;
    try {
      await move();
    } finally {
      drawLists.muted = false;
      drawLists.send();
      // A move that was refused for want of a file has left the game as it was, and so it goes on too.
      if (engine.state === 'paused') {
        swap.arrive();
        cameToRest();
        if (wasRunning) playback.resume();
      }
    }
  }

  /** Sets the world to the latest checkpoint at or before a tick. */
  async jumpBefore(tick: number): Promise<void> {
    const { history, cache, scenes } = this.#options;
    const checkpoint = history.checkpointFor(tick);
    await cache.require(scenes.assetsFor(checkpoint));
    this.#jumpTo(checkpoint);
  }

  async #goTo(tick: number): Promise<void> {
    const { world, history, driver, playback } = this.#options;
    if (world.tick < history.checkpointFor(tick).tick || world.tick > tick) await this.jumpBefore(tick);
    else driver.abort();
    await playback.step(tick - world.tick);
  }

  /** No actor may be at work, though a tick may be half done. */
  #jumpTo(checkpoint: Checkpoint): void {
    const { world, driver, drawLists } = this.#options;
    driver.abort();
    restoreCheckpoint(world, checkpoint);
    drawLists.send();
  }

  /** The ticks from here on are new ones, and will be heard. */
  #openFuture(replaced = true): void {
    const { world, soundOutput, saves } = this.#options;
    saves?.opened(replaced);
    if (soundOutput) soundOutput.unheard = world.tick;
  }
}
