import type { Track } from '../../protocol/assets.ts';

/** Places that differ by less are the same but for rounding. */
const SLACK_SECONDS = 1e-6;

const byKey = (tracks: readonly Track[]): Map<string, Track> => new Map(tracks.map((track) => [track.key, track]));

const soundsAlike = (a: Track, b: Track): boolean =>
  a.key === b.key &&
  a.volume === b.volume &&
  a.rate === b.rate &&
  a.pan === b.pan &&
  a.fade === b.fade &&
  a.loop === b.loop;

/** Whether a track has come to its place by playing for so long. */
export const playsOn = (last: Track, track: Track, seconds: number): boolean =>
  !(Math.abs(last.position + last.rate * seconds - track.position) > SLACK_SECONDS);

/** Whether no more has happened to the tracks than that they have played on. */
export const soundsTheSame = (before: readonly Track[], tracks: readonly Track[]): boolean =>
  tracks.length === before.length && tracks.every((each, n) => !each.jumped && soundsAlike(each, before[n]));

/** How the world has come to its tracks. */
export interface Passage {
  /** The time that has been played since the last. A seek or a restore takes none. */
  readonly seconds: number;
  /** Which effects that play once may be started: those that begin now, also those under way, or none. */
  readonly starts: 'new' | 'all' | 'none';
}

/** Works out which of the world's tracks the audio actor is to play, and which of those have jumped. */
export class TrackFeed {
  #inWorld = new Map<string, Track>();
  #playing: readonly Track[] = [];

  /** `changed` says that more has happened to them than that they have played on. */
  next(inWorld: readonly Track[], { seconds, starts }: Passage): { tracks: readonly Track[]; changed: boolean } {
    const before = this.#playing;
    if (inWorld.length + this.#inWorld.size === 0) return { tracks: before, changed: false };
    const playing = byKey(before);
    const tracks = inWorld.flatMap((track) => {
      const last = this.#inWorld.get(track.key);
      const jumped = last !== undefined && !playsOn(last, track, seconds);
      const begins = jumped || !last;
      const mayStart = track.loop || starts === 'all' || (starts === 'new' && begins);
      return mayStart || (playing.has(track.key) && !jumped) ? { ...track, jumped } : [];
    });
    this.#inWorld = byKey(inWorld);
    this.#playing = tracks;
    return { tracks, changed: !soundsTheSame(before, tracks) };
  }
}
