import type { Game } from '../../../src/core/game/game.ts';
import type { History } from '../../../src/core/record/history.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { ActorPlacement } from '../../protocol/placement.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { Warnings } from '../jobs/warnings.ts';
import type { DrawListSender } from '../output/draw-list-sender.ts';
import type { AssetCache } from '../scenes/asset-cache.ts';
import type { Services } from '../services/services.ts';
import type { EngineDriver } from '../tick/engine-driver.ts';
import type { FrameDriver } from '../tick/frame-driver.ts';
import type { TimeTravel } from '../time-travel/time-travel.ts';

/** What the debugger needs of a conductor: the game's, and its own. */
export interface DebugParts {
  readonly game: Game;
  readonly world: World;
  readonly history: History;
  readonly engine: EngineDriver;
  readonly driver: FrameDriver;
  readonly timeTravel: TimeTravel;
  readonly placement: ActorPlacement;
  readonly cache: AssetCache;
  readonly services: Services | undefined;
  readonly drawLists: DrawListSender;
}

/** Makes the parts for another run of the same game. */
export type Assemble = (options: {
  readonly settings: Settings;
  readonly host: ConductorHost;
  readonly warnings: Warnings;
  onFault(error: Error): void;
}) => Promise<DebugParts>;

/** The game that is being debugged. */
export interface LiveGame {
  readonly parts: DebugParts;
  readonly settings: Settings;
  readonly host: ConductorHost;
  readonly assemble: Assemble;
}
