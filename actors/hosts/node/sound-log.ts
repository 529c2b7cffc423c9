import type { Asset } from '../../../src/core/assets/asset.ts';
import { SILENCE, begunBetween } from '../../../src/features/sound/voices.ts';
import type { Loop, Mix, Sounds, Track, Voice } from '../../protocol/assets.ts';

type Named<V extends Voice> = Omit<V, 'sound'> & { readonly sound: string };

/** Each sound is given by its name. */
export interface Heard {
  /** What has been started to play once: by `PlaySound`, or by a `SoundEffect` that does not loop. */
  readonly effects: Named<Voice>[];
  readonly music: Named<Loop>[];
  /** Every `Music` and `SoundEffect`, with its place. Node decodes nothing, so one that has played out is still here. */
  readonly tracks: Omit<Named<Track>, 'key' | 'jumped'>[];
  readonly volumes: Mix['volumes'];
}

/** A server that never asks must not grow. */
const EFFECTS_KEPT = 10_000;

/** Stands in for the audio actor where there is nothing to play on. */
export class SoundLog {
  readonly #assets: ReadonlyMap<number, Asset>;
  #effects: Voice[] = [];
  #mix = SILENCE;
  #tracks: readonly Track[] = [];

  constructor(assets: ReadonlyMap<number, Asset>) {
    this.#assets = assets;
  }

  hear({ effects, mix = this.#mix, tracks }: Sounds): void {
    this.#mix = mix;
    for (const voice of [...effects, ...begunBetween(this.#tracks, tracks)]) this.#effects.push(voice);
    this.#tracks = tracks;
    if (this.#effects.length > 2 * EFFECTS_KEPT) this.#effects = this.#effects.slice(-EFFECTS_KEPT);
  }

  take(): Heard {
    const named = <V extends Voice>(voice: V): Named<V> => ({ ...voice, sound: this.#assets.get(voice.sound)?.name });
    const { music, volumes } = this.#mix;
    const tracks = this.#tracks.map(({ key: _key, jumped: _jumped, ...track }) => named(track));
    return { effects: this.#effects.splice(0).map(named), music: music.map(named), tracks, volumes };
  }
}
