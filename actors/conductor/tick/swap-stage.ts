import type { World } from '../../../src/core/world/world.ts';
import type { Job, StageWork } from '../jobs/job.ts';
import type { MapChanges } from '../maps/map-changes.ts';
import type { DrawListSender } from '../output/draw-list-sender.ts';
import type { HostFeed } from '../output/host-feed.ts';
import type { SoundOutput } from '../output/sound-output.ts';
import type { LoadResults } from '../scenes/load-results.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';

export interface SwapOptions {
  readonly world: World;
  readonly scenes: SceneSwitcher;
  readonly loadResults: LoadResults;
  readonly drawLists: DrawListSender;
  readonly soundOutput: SoundOutput | undefined;
  readonly maps: MapChanges | undefined;
  /** The last chance to read the tick's events, or to fail it. */
  tickEnding(tick: number): void;
  tickEnded(tick: number): void;
}

/** Decides what comes out of the ticks, where they are guesses. */
export interface TickOutput {
  /** In place of sending the draw list. */
  tickEnding(): void;
  tickEnded(tick: number): void;
  arrive(): void;
}

/** Ends a tick: changes scene if it is time to, has the draw list sent, and makes the future the past. */
export class SwapStage implements StageWork {
  /** Present once the host has had a listener. */
  hostFeed: HostFeed | undefined;
  /** Present on a client of a match. */
  declare online?: TickOutput;
  readonly #options: SwapOptions;

  constructor(options: SwapOptions) {
    this.#options = options;
  }

  /** Does the same for the first scene, which is set up before any tick. */
  begin(): void {
    const { world, scenes, drawLists } = this.#options;
    scenes.begin();
    drawLists.send();
    world.swap();
  }

  open(): readonly Job[] {
    return [];
  }

  close(): void {
    const { world, drawLists, tickEnding, tickEnded } = this.#options;
    const { tick } = world;
    tickEnding(tick);
    this.#commit();
    world.tick++;
    const isNew = world.newTick?.tick === tick;
    if (isNew) world.newTick = undefined;
    if (this.online) this.online.tickEnded(tick);
    else if (!drawLists.muted) this.hostFeed?.tickEnded(isNew);
    tickEnded(tick);
  }

  /** Call when the world has been set up, or has come to another time: its music and assets follow. */
  arrive(): void {
    const { loadResults, soundOutput } = this.#options;
    (this.online ?? soundOutput)?.arrive();
    this.hostFeed?.tellChanges();
    loadResults.updateCache();
  }

  #commit(): void {
    const { world, scenes, loadResults, drawLists, soundOutput, maps } = this.#options;
    soundOutput?.takeEffects();
    const changed = scenes.endTick();
    maps?.tickEnding(changed);
    soundOutput?.takeMix();
    if (this.online) this.online.tickEnding();
    else drawLists.send();
    world.swap();
    // Only from here on is the tick certain, and so may be heard or free an asset.
    if (!this.online) soundOutput?.tickEnded(world.tick, drawLists.muted);
    if (!changed || drawLists.muted) return;
    loadResults.updateCache();
    const { error } = loadResults.news.now.value;
    if (error && !scenes.showsErrors && !loadResults.inMatch) console.error(error.message);
  }
}
