import type { Asset } from '../../../src/core/assets/asset.ts';
import { SILENCE } from '../../../src/features/sound/voices.ts';
import type { Loop, Mix, Sounds, Voice } from '../../protocol/assets.ts';

type Named<V extends Voice> = Omit<V, 'sound'> & { readonly sound: string };

/** Each sound is given by its name. */
export interface Heard {
  readonly effects: Named<Voice>[];
  readonly music: Named<Loop>[];
  readonly volumes: Mix['volumes'];
}

/** A server that never asks must not grow. */
const EFFECTS_KEPT = 10_000;

/** Stands in for the audio actor where there is nothing to play on. */
export class SoundLog {
  readonly #assets: ReadonlyMap<number, Asset>;
  #effects: Voice[] = [];
  #mix = SILENCE;

  constructor(assets: ReadonlyMap<number, Asset>) {
    this.#assets = assets;
  }

  hear({ effects, mix = this.#mix }: Sounds): void {
    this.#mix = mix;
    for (const voice of effects) this.#effects.push(voice);
    if (this.#effects.length > 2 * EFFECTS_KEPT) this.#effects = this.#effects.slice(-EFFECTS_KEPT);
  }

  take(): Heard {
    const named = <V extends Voice>(voice: V): Named<V> => ({ ...voice, sound: this.#assets.get(voice.sound)?.name });
    const { music, volumes } = this.#mix;
    return { effects: this.#effects.splice(0).map(named), music: music.map(named), volumes };
  }
}
