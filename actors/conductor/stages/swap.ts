import type { World } from '../../../src/world/world.ts';
import type { Picture } from '../picture.ts';
import type { Soundtrack } from '../soundtrack.ts';
import type { Arrivals } from './arrivals.ts';
import type { Scenes } from './scenes.ts';

export interface SwapOptions {
  readonly world: World;
  readonly scenes: Scenes;
  readonly arrivals: Arrivals;
  readonly picture: Picture;
  readonly soundtrack: Soundtrack | undefined;
}

/** Ends a tick: changes scene if it is time to, lets the picture be taken, and makes the future the past. */
export class SwapStage {
  readonly #options: SwapOptions;

  constructor(options: SwapOptions) {
    this.#options = options;
  }

  /** Does the same for the first scene, which is set up before any tick. */
  begin(): void {
    const { world, scenes, picture } = this.#options;
    scenes.begin();
    picture.send();
    world.swap();
  }

  commit(): void {
    const { world, scenes, arrivals, picture, soundtrack } = this.#options;
    soundtrack?.takeEffects();
    const changed = scenes.endTick();
    soundtrack?.takeMix();
    picture.send();
    world.swap();
    // Only from here on is the tick certain, and so may be heard or free an asset.
    soundtrack?.tickEnded(world.tick, picture.muted);
    if (!changed || picture.muted) return;
    arrivals.restock();
    const { error } = arrivals.news.now.value;
    if (error && !scenes.watched) console.error(error.message);
  }

  /** Call when the world has been set up, or has come to another time: its music and assets follow. */
  arrive(): void {
    const { arrivals, soundtrack } = this.#options;
    soundtrack?.takeMix();
    soundtrack?.tell();
    arrivals.restock();
  }
}
