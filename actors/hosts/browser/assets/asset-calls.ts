import type { Asset } from '../../../../src/core/assets/asset.ts';
import type { FileBytes, Outcome } from '../../../protocol/assets.ts';
import type { WorkerApi } from '../../workers/worker-api.ts';

/** What the page learns of an asset that the loader has packed. */
export interface LoadReceipt {
  readonly unsupported?: readonly string[];
  readonly files?: readonly FileBytes[];
}

/** What the page asks of the loader's worker, and of the renderer's, for an asset. */
export interface AssetCalls extends WorkerApi {
  /** Loads an asset, and packs what the conductor needs into one port and what is drawn or played into the other. */
  loadInto(
    ticket: number,
    asset: Asset,
    base: string,
    content: MessagePort,
    media: MessagePort,
  ): Promise<Outcome<LoadReceipt>>;
  takeMedia(asset: Asset, packed: MessagePort): Promise<void>;
  dropMedia(id: number): Promise<void>;
}
