import type { Track } from '../protocol/assets.ts';
import type { AudioOutput } from './audio-output.ts';
import { Playing } from './voice.ts';

/** If the game gets this far on while the context stands still, a track is set to the game's place. */
const MOST_LAG_SECONDS = 0.25;

export interface TrackPlayerOptions {
  readonly destination: AudioOutput;
  readonly buffers: ReadonlyMap<number, AudioBuffer>;
  /** Of the effects, only this many are played: the loudest. */
  readonly mostEffects: number;
  group(name: string): AudioNode;
}

interface Entry {
  track: Track;
  playing?: Playing;
  /** It has played to its end, which may be before the game's count has got there. */
  ended: boolean;
  /** The game's place when the context was last known to keep up with it. */
  heardAt: number;
}

/** Keeps what plays in step with the game's tracks. A track that only plays on is left alone, so it never stutters. */
export class TrackPlayer {
  readonly #options: TrackPlayerOptions;
  #entries = new Map<string, Entry>();

  constructor(options: TrackPlayerOptions) {
    this.#options = options;
  }

  set(tracks: readonly Track[]): void {
    const before = this.#entries;
    this.#entries = new Map();
    for (const track of tracks) {
      const entry = before.get(track.key) ?? { track, ended: false, heardAt: track.position };
      before.delete(track.key);
      this.#entries.set(track.key, entry);
      entry.track = track;
      if (track.jumped || track.loop) entry.ended = false;
      if (track.jumped || this.#lags(entry)) this.#stop(entry, 0);
    }
    for (const entry of before.values()) this.#stop(entry, entry.track.fade);
    this.refresh();
  }

  /** Also call it when the context has started to run. */
  refresh(): void {
    const due = [...this.#entries.values()].filter((entry) => this.#isDue(entry));
    const effects = due.filter(({ track }) => track.kind === 'effect');
    // Among equals those that are playing stay, so that none is stopped only to make room for its like.
    effects.sort((a, b) => b.track.volume - a.track.volume || Number(!a.playing) - Number(!b.playing));
    const unheard = new Set(effects.filter(({ track }, n) => n >= this.#options.mostEffects || track.volume === 0));
    for (const entry of due) {
      if (unheard.has(entry)) this.#stop(entry, 0);
      else if (entry.playing) entry.playing.change(entry.track, entry.track.loop);
      else this.#start(entry);
    }
  }

  #lags(entry: Entry): boolean {
    const { position, rate } = entry.track;
    if (this.#options.destination.running) entry.heardAt = position;
    return Math.abs(position - entry.heardAt) > MOST_LAG_SECONDS * rate;
  }

  #isDue({ track, playing, ended }: Entry): boolean {
    const buffer = this.#options.buffers.get(track.sound);
    return (
      playing !== undefined || (buffer !== undefined && !ended && (track.loop || track.position < buffer.duration))
    );
  }

  #start(entry: Entry): void {
    const { destination, buffers, group } = this.#options;
    if (!destination.live) return;
    const { track } = entry;
    const ended = (): void => {
      if (entry.playing === playing) Object.assign(entry, { playing: undefined, ended: true });
    };
    const playing: Playing = new Playing(
      buffers.get(track.sound) as AudioBuffer,
      track,
      group(track.group),
      ended,
      track,
    );
    entry.playing = playing;
    entry.heardAt = track.position;
  }

  #stop(entry: Entry, fade: number): void {
    // What a context that stands still has left to play would be heard long after its time.
    if (this.#options.destination.running) entry.playing?.stop(fade);
    else entry.playing?.cut();
    entry.playing = undefined;
  }
}
