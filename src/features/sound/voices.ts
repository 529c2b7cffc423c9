/** A sound as it is to be played: every number is finite and in range, and its place has become volume and pan. */
export interface Voice {
  readonly sound: number;
  readonly volume: number;
  readonly rate: number;
  readonly pan: number;
  readonly group: string;
}

/** A sound that repeats until it leaves the mix. */
export interface Loop extends Voice {
  readonly fade: number;
}

/** What is to be heard for as long as the world stays as it is. */
export interface Mix {
  readonly music: readonly Loop[];
  readonly volumes: Readonly<Record<string, number>>;
}

export const FULL_VOLUMES = { master: 1, effects: 1, music: 1 };

export const SILENCE: Mix = { music: [], volumes: FULL_VOLUMES };

/** A `Music` or a `SoundEffect`: a sound that lasts as long as its component, and has a place in its file. */
export interface Track extends Loop {
  /** The same for as long as it is the same playing of the same sound in the same group. */
  readonly key: string;
  readonly kind: 'music' | 'effect';
  readonly loop: boolean;
  /** The seconds of the file that have been played. It counts on past the file's end, also in a loop. */
  readonly position: number;
  /** It has not come to `position` by playing, but by a seek, a restore or the game's own write. It is told once. */
  readonly jumped: boolean;
}

/** The effects that play once, and begin between one list of tracks and the next. */
export function begunBetween(before: readonly Track[], now: readonly Track[]): Voice[] {
  const atStart = now.filter(({ loop, position }) => !loop && position === 0);
  const known = new Set(atStart.length > 0 ? before.map(({ key }) => key) : []);
  return atStart
    .filter(({ key, jumped }) => jumped || !known.has(key))
    .map(({ sound, volume, rate, pan, group }) => ({ sound, volume, rate, pan, group }));
}
