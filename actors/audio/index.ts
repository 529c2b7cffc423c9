import { importChunk } from '../../src/chunks/import-chunk.ts';
import { startActor, type Actor } from '../../src/core/updaters/actor.ts';
import { SILENCE, begunBetween } from '../../src/features/sound/voices.ts';
import type { Sounds, Track } from '../protocol/assets.ts';
import type { AudioPlayer, AudioPlayerContext, Loop, Mix } from '../protocol/roles.ts';
import type { FileChoiceOptions } from './file-choice.ts';

export interface AudioOptions {
  /** The game's own, if it has one. */
  readonly actor: Actor | undefined;
  readonly output: AudioNode | undefined;
  fail(error: unknown): void;
}

/** More effects than this in one tick are only noise. */
const MOST_EFFECTS = 32;

const WEB_AUDIO = {
  name: 'audio',
  role: 'audio',
  start: async (context: AudioPlayerContext) =>
    new (await importChunk(() => import('./web-audio.ts'), import.meta.url)).WebAudio(context, MOST_EFFECTS),
} as const;

/** The `SoundEffect`s that loop, as the music that a player without `setTracks` takes them for. */
function asMusic(tracks: readonly Track[]): Loop[] {
  return tracks
    .filter(({ kind, loop }) => kind === 'effect' && loop)
    .map(({ sound, volume, rate, pan, group, fade }) => ({ sound, volume, rate, pan, group, fade }));
}

/** The audio actor. It lives on the page, is in no barrier, and starts its player with the first sound. */
export class Audio {
  /** The first tick whose effects have not been played, which a new conductor has to be told. */
  unheard = 0;
  readonly #options: AudioOptions;
  /** The player's own settings, which multiply the game's. */
  readonly #settings = new Map<string, number>();
  readonly #warned = new Set<number>();
  #life = new AbortController();
  #starting: Promise<AudioPlayer> | undefined;
  #player: AudioPlayer | undefined;
  #mix: Mix = SILENCE;
  #tracks: readonly Track[] = [];
  #paused = false;

  constructor(options: AudioOptions) {
    this.#options = options;
  }

  /** For the `FileChoice` of a sound, whose relative URLs resolve against `base`. */
  choiceOptions(id: number, base: string): FileChoiceOptions {
    return {
      base,
      ownPlayer: this.#options.actor !== undefined,
      add: (bytes) => this.#add(id, bytes),
      warn: (message) => {
        if (!this.#warned.has(id)) console.warn(message);
        this.#warned.add(id);
      },
    };
  }

  async #add(id: number, bytes: Uint8Array): Promise<void> {
    const starting = (this.#starting ??= this.#start());
    const player = await starting.catch((error: unknown) => {
      if (this.#starting === starting) this.#starting = undefined;
      throw error;
    });
    await player.add(id, bytes);
  }

  remove(id: number): void {
    this.#tell((player) => player.remove?.(id));
  }

  hear({ effects, mix, tracks, unheard }: Sounds): void {
    const before = this.#tracks;
    const takesTracks = this.#player?.setTracks !== undefined;
    this.unheard = unheard;
    this.#mix = mix ?? this.#mix;
    this.#tracks = tracks.map((track) => ({ ...track, jumped: false }));
    if (mix || (!takesTracks && JSON.stringify(asMusic(tracks)) !== JSON.stringify(asMusic(before)))) this.#tellMix();
    if (before.length + tracks.length > 0) this.#tell((player) => player.setTracks?.(tracks));
    const begun = takesTracks ? effects : [...effects, ...begunBetween(before, tracks)];
    // The same sound several times at one instant is only louder, and clips.
    const distinct = new Map(begun.map((voice) => [JSON.stringify(voice), voice]));
    const voices = [...distinct.values()].filter(({ volume }) => volume > 0).slice(0, MOST_EFFECTS);
    this.#tell((player) => voices.forEach((voice) => player.play(voice)));
  }

  /** Tells a player that is new, or has been given its sounds again, all that is to be heard. */
  remix(): void {
    this.#tellMix();
    this.#tell((player) => player.setTracks?.(this.#tracks));
  }

  setVolume(group: string, volume: number): void {
    this.#settings.set(group, volume);
    this.#tellMix();
  }

  setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#tell((player) => player.setPaused?.(paused));
  }

  /** Ends the player. The next sound that is added starts another. */
  close(): void {
    this.#life.abort();
    this.#life = new AbortController();
    this.#starting = this.#player = undefined;
  }

  async #start(): Promise<AudioPlayer> {
    const { actor = WEB_AUDIO, output } = this.#options;
    const { signal } = this.#life;
    const player = await startActor<AudioPlayer>(actor, { signal, output });
    signal.throwIfAborted();
    this.#player = player;
    if (this.#paused) this.setPaused(true);
    this.remix();
    return player;
  }

  #tellMix(): void {
    const volumes = new Map(Object.entries(this.#mix.volumes));
    for (const [group, setting] of this.#settings) volumes.set(group, (volumes.get(group) ?? 1) * setting);
    this.#tell((player) => {
      const music = [...this.#mix.music, ...(player.setTracks ? [] : asMusic(this.#tracks))];
      player.mix({ music, volumes: Object.fromEntries(volumes) });
    });
  }

  #tell(message: (player: AudioPlayer) => void): void {
    try {
      if (this.#player) message(this.#player);
    } catch (error) {
      this.#player = undefined;
      this.#options.fail(error);
    }
  }
}
