import type { Emission } from '../../../src/core/definitions/event.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { DeviceInput } from '../tick/input/device-input.ts';
import type { SwapStage } from '../tick/swap-stage.ts';
import type { DrawListSender } from './draw-list-sender.ts';
import type { SoundOutput } from './sound-output.ts';

export interface OnlineOutputOptions {
  readonly world: World;
  readonly game: Game;
  readonly drawLists: DrawListSender;
  readonly soundOutput: SoundOutput | undefined;
  readonly swap: SwapStage;
  readonly devices: DeviceInput;
}

/** What comes out of a client's predicted world for one player. */
export class OnlineOutput {
  viewer = 0;
  readonly #options: OnlineOutputOptions;

  constructor(options: OnlineOutputOptions) {
    this.#options = options;
  }

  playLocally(_emission: Emission): boolean {
    return false;
  }

  rollingBack(_tick: number): void {}

  caughtUp(): void {
    this.#options.swap.hostFeed?.tellChanges();
  }

  confirmed(_end: number): void {}

  jumped(): void {}

  rest(): void {}
}
