/** A sound as it is to be played: every number is finite and in range, and its place has become volume and pan. */
export interface Voice {
  readonly sound: number;
  readonly volume: number;
  readonly rate: number;
  readonly pan: number;
  readonly group: string;
}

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
