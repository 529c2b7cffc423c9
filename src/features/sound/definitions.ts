import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { event } from '../../core/definitions/event.ts';
import { f32, u32 } from '../../core/definitions/field.ts';
import { store } from '../../core/definitions/store.ts';
import { FULL_VOLUMES } from './voices.ts';

/** The payload of `PlaySound`. */
export interface SoundOptions {
  /** The `id` of a sound in the scene's `assets`. */
  readonly sound: number;
  /** 1, the default, is as recorded. */
  readonly volume?: number;
  /** Speed and pitch together: 2 is an octave up. */
  readonly rate?: number;
  /** A key of `Volume`. `'effects'` by default. */
  readonly group?: string;
  /** From -1, left, to 1. */
  readonly pan?: number;
  /** A point of the world. The sound is panned to where the nearest camera shows that. */
  readonly at?: { readonly x: number; readonly y: number };
  /** With `at`, the distance from that camera at which it has faded to nothing. By default it does not fade. */
  readonly range?: number;
  /** Online, only this player hears it. By default everyone does. */
  readonly player?: number;
}

/** Plays an effect once: `emit(PlaySound({ sound: jump.id }))`. */
export const PlaySound = event<SoundOptions>('PlaySound');

/** Loops a sound for as long as the entity has this. If the next scene loops the same one, it plays on unbroken. */
export const Music = component('Music', {
  /** The `id` of a sound in the scene's `assets`. 0 is silent. */
  sound: u32(),
  volume: f32(1),
  rate: f32(1),
  /** A key of `Volume`. */
  group: data('music'),
  /** The seconds that it takes to fade in, and out. */
  fade: f32(),
  /** Above 0, it comes from the entity's `Transform`, and has faded to nothing at this distance from the camera. */
  range: f32(),
});

/** Each group's volume, from 0 to 1. `master` applies to all. Any other key is a group of the game's own. */
export const Volume = store<{ master: number; effects: number; music: number; [group: string]: number }>(
  'Volume',
  FULL_VOLUMES,
);
