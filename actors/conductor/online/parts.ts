import type { Game } from '../../../src/core/game/game.ts';
import type { History } from '../../../src/core/record/history.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { DrawListSender } from '../output/draw-list-sender.ts';
import type { SoundOutput } from '../output/sound-output.ts';
import type { AssetCache } from '../scenes/asset-cache.ts';
import type { LoadResults } from '../scenes/load-results.ts';
import type { Services } from '../services/services.ts';
import type { Supervisors } from '../supervision/supervisors.ts';
import type { EngineDriver } from '../tick/engine-driver.ts';
import type { FrameDriver } from '../tick/frame-driver.ts';
import type { DeviceInput } from '../tick/input/device-input.ts';
import type { InputStage } from '../tick/input/input-stage.ts';
import type { PickerData } from '../tick/input/picker-data.ts';
import type { ScreenInput } from '../tick/input/screen-input.ts';
import type { Playback } from '../tick/playback.ts';
import type { SwapStage } from '../tick/swap-stage.ts';
import type { TimeTravel } from '../time-travel/time-travel.ts';

/** What either side of a match needs of its conductor. */
export interface MatchParts {
  readonly game: Game;
  readonly world: World;
  readonly history: History;
  readonly engine: EngineDriver;
  readonly driver: FrameDriver;
  readonly playback: Playback;
  readonly timeTravel: TimeTravel;
  readonly supervisors: Supervisors;
  readonly inputStage: InputStage;
  readonly devices: DeviceInput;
  readonly picking: PickerData | undefined;
  readonly screen: ScreenInput | undefined;
  readonly cache: AssetCache;
  readonly loadResults: LoadResults;
  readonly services: Services | undefined;
  readonly swap: SwapStage;
  readonly drawLists: DrawListSender;
  readonly soundOutput: SoundOutput | undefined;
}

export type MatchHost = Pick<ConductorHost, 'online' | 'timing' | 'keep' | 'unheard'>;
