import type { Asset } from '../../../../src/core/assets/asset.ts';
import { GameError } from '../../../../src/errors/errors.ts';
import { FileChoice } from '../../../audio/file-choice.ts';
import type { Audio } from '../../../audio/index.ts';
import type { Media, Outcome } from '../../../protocol/assets.ts';
import { loadErrorOf } from '../../../protocol/load-error.ts';
import type { Call } from '../../../transports/calls.ts';
import type { LoadQueue } from '../../loading/load-queue.ts';
import { announcedChannel } from '../workers/port-arrival.ts';
import type { AssetCalls, LoadReceipt } from './asset-calls.ts';
import { unpack } from './port-message.ts';

export interface AssetRouterOptions {
  readonly loadQueue: LoadQueue<AssetCalls>;
  readonly audio: Audio;
  /** The renderer that there is now, once it has started. */
  renderer(): Promise<Call<AssetCalls>>;
}

/** The ends of the two channels that the loader has packed an asset into. */
interface PackedAsset extends LoadReceipt {
  readonly content: MessagePort;
  readonly media: MessagePort;
}

const TRIES = 4;

const takerOf = ({ kind }: Asset): string => (kind === 'sound' ? 'audio' : kind === 'json' ? 'conductor' : 'renderer');
const isDrawn = (asset: Asset): boolean => takerOf(asset) === 'renderer';

/** Routes assets from the loader to the conductor, the renderer and the audio actor, and knows which are in use. */
export class AssetRouter {
  readonly #options: AssetRouterOptions;
  /** Those asked for and not released. A load that finds another entry than its own has been overtaken. */
  readonly #live = new Map<number, { delivered: boolean }>();

  constructor(options: AssetRouterOptions) {
    this.#options = options;
  }

  /** Once the asset can be drawn or played, gives a port that holds its content. */
  load(id: number): Promise<Outcome<MessagePort>> {
    this.#live.set(id, { delivered: false });
    return this.#deliver(id);
  }

  release(id: number): void {
    const { loadQueue, audio, renderer } = this.#options;
    this.#live.delete(id);
    loadQueue.cancel(id);
    audio.remove(id);
    if (!isDrawn(loadQueue.assets.get(id) as Asset)) return;
    renderer()
      .then((call) => call('dropMedia', id))
      .catch(() => undefined);
  }

  /** For when the conductor is gone: a new one asks anew for all that it needs. */
  forget(): void {
    const { loadQueue, audio } = this.#options;
    for (const id of this.#live.keys()) {
      loadQueue.cancel(id);
      audio.remove(id);
    }
    this.#live.clear();
  }

  /** Gives a new renderer or audio player what the last one had. That was moved, not copied, so it is loaded again. */
  async resupply(actor: 'renderer' | 'audio'): Promise<void> {
    const again = async (id: number): Promise<void> => {
      const outcome = await this.#deliver(id);
      if (!('error' in outcome)) outcome.close();
      else if (this.#live.has(id)) throw new GameError(outcome.error.message);
    };
    const had = [...this.#live].filter(([id, { delivered }]) => delivered && takerOf(this.#asset(id)) === actor);
    await Promise.all(had.map(([id]) => again(id)));
  }

  #asset(id: number): Asset {
    return this.#options.loadQueue.assets.get(id) as Asset;
  }

  #choose(id: number): FileChoice | undefined {
    const { audio, loadQueue } = this.#options;
    return this.#asset(id).kind === 'sound'
      ? new FileChoice(this.#asset(id), audio.choiceOptions(id, loadQueue.base))
      : undefined;
  }

  async #deliver(id: number, choice: FileChoice | undefined = this.#choose(id)): Promise<Outcome<MessagePort>> {
    const asset = choice?.file ?? this.#asset(id);
    const entry = this.#live.get(id);
    const wanted = (): boolean => this.#live.get(id) === entry;
    for (let tries = 1; ; tries++) {
      const packed = await this.#fetch(asset);
      if ('error' in packed) return packed;
      try {
        const settled = await this.#install(asset, packed.media, wanted, choice);
        if (!settled && wanted()) {
          packed.content.close();
          return this.#deliver(id, choice);
        }
        if (entry) entry.delivered = true;
        return packed.content;
      } catch (error) {
        packed.content.close();
        // Any other error is the loss of the renderer, which took the port with it.
        if (error instanceof GameError || tries === TRIES || !wanted()) {
          return { error: loadErrorOf(asset, this.#options.loadQueue.base, error) };
        }
      }
    }
  }

  #fetch(asset: Asset): Promise<Outcome<PackedAsset>> {
    const { loadQueue } = this.#options;
    return loadQueue.run<PackedAsset>(asset.id, async (loader, ticket) => {
      const [content, media] = [new MessageChannel(), announcedChannel()];
      const receipt = await loader('loadInto', ticket, asset, loadQueue.base, content.port1, media.port1);
      return 'error' in receipt ? receipt : { ...receipt, content: content.port2, media: media.port2 };
    });
  }

  /** Resolves with false if a sound's next file is to be tried. */
  async #install(asset: Asset, packed: MessagePort, wanted: () => boolean, choice?: FileChoice): Promise<boolean> {
    const { audio, renderer } = this.#options;
    if (choice && wanted()) {
      const { bytes, format } = await unpack<Extract<Media, { kind: 'sound' }>>(packed);
      const settled = await choice.offer(bytes, format);
      if (!this.#live.has(asset.id)) audio.remove(asset.id);
      return settled;
    }
    const call = isDrawn(asset) && wanted() ? await renderer() : undefined;
    if (call && wanted()) await call('takeMedia', asset, packed);
    else packed.close();
    return true;
  }
}
