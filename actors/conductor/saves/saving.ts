import type { Game } from '../../../src/core/game/game.ts';
import type { History } from '../../../src/core/record/history.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { SaveFailure, SaveSummary } from '../../../src/features/saves/definitions.ts';
import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { RawInput } from '../../protocol/input.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { Capture, StoredValues } from '../../protocol/storage.ts';
import type { TickSource } from '../jobs/job.ts';
import type { AssetCache } from '../scenes/asset-cache.ts';
import type { LoadResults } from '../scenes/load-results.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';
import type { DeviceInput } from '../tick/input/device-input.ts';
import type { InputStage } from '../tick/input/input-stage.ts';
import type { SavesHooks, TimeTravel } from '../time-travel/time-travel.ts';
import type { Autosave } from './autosave.ts';
import type { Answer } from './slot-requests.ts';
import type { Listing } from './slots.ts';

export interface SavesSourceOptions {
  readonly world: World;
  readonly game: Game;
  readonly settings: Settings;
  readonly host: ConductorHost;
  readonly history: History;
  readonly scenes: SceneSwitcher;
  readonly cache: AssetCache;
  readonly devices: DeviceInput;
  readonly loadResults: Pick<LoadResults, 'ticksWait'>;
  timeTravel(): TimeTravel;
  inputStage(): Pick<InputStage, 'sent' | 'consumed'>;
}

/** What `savesOf` asks of the conductor. */
export interface SaveCalls {
  capture(summary?: SaveSummary): Capture | SaveFailure;
  load(slot: string, snapshot: Uint8Array): Promise<SaveFailure | null>;
  /** Has the next tick see all that storage has done so far. */
  catchUp(): Promise<true>;
}

/** The conductor's part for a game that has slots or persistent stores. */
export interface Saving extends TickSource, SavesHooks, SaveCalls {
  readonly autosave?: Autosave | undefined;
  tickEnding(): void;
  tickEnded(tick: number): void;
  cameToRest(running: boolean): void;
  stepped(): Promise<void>;
  input(event: RawInput): void;
}

/** What enters a tick from storage. */
export interface News {
  readonly values: StoredValues;
  readonly listing: Listing | null;
  readonly answers: readonly Answer[];
}

export const NO_NEWS: News = { values: {}, listing: null, answers: [] };

export const storageNewsOf = (world: World): Tree<News> => world.value('news of storage', NO_NEWS);
