import { bool, component, data, event, f32, i32, ref, store, u32, u8, type Entity } from 'stagecue';

export const VIEW = { width: 960, height: 680, maxWidth: 2400, maxHeight: 2400, background: 0x120d0b };

/** A piece on the board. It glides to its square whenever it is not being carried. */
export const Token = component('Token', {
  name: data(''),
  column: i32(),
  row: i32(),
  color: u32(),
  hidden: bool(),
  /** Seconds of trembling left, after a move that it could not make. */
  jolt: f32(),
});

export const Role = { shadow: 0, halo: 1, rim: 2, caption: 3 } as const;

/** Something drawn with a token. */
export const Trim = component('Trim', { token: ref(), role: u8() });
export const Ripple = component('Ripple', { age: f32() });
export const Speech = component('Speech', { token: ref(), age: f32() });
export const Banner = component('Banner');

/** The mark on the square that a carried token would land on. */
export const Landing = component('Landing');

export interface Square {
  column: number;
  row: number;
}

// These entities are never despawned, so their bare numbers can be kept.
export const Table = store('Table', {
  hovered: null as Entity | null,
  selected: null as Entity | null,
  carried: [] as Entity[],
  moves: [] as (Square & { token: Entity })[],
  pings: 0,
  note: 'Pick a hero, and drag it across the bridge.',
});

export const Said = event<{ text: string }>('Said');
