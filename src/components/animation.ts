import { component } from '../definitions/component.ts';
import { f32, f64, u32 } from '../definitions/field.ts';
import { GameError } from '../errors.ts';
import { hashName } from '../text/hash-name.ts';
import { shown } from '../text/names.ts';

/** The number that stands for a frame's or an animation's name in a column. It is never 0. */
export function nameId(name: string): number {
  if (typeof name === 'string') return hashName(name) || 1;
  throw new GameError(`nameId() expects a name, but got ${shown(name)}.\nWrite it as in the atlas: nameId('run').`);
}

/** Plays an animation of the atlas that the entity's `Sprite` shows. */
export const Animation = component('Animation', {
  /** The `nameId` of an animation. Another name starts from the beginning. The default plays every frame; 0, none. */
  name: u32(nameId('')),
  /** Seconds since it began. */
  time: f64(),
  speed: f32(1),
  /** Above 0, how many times it plays before it rests on its last frame, whatever the atlas says. */
  plays: u32(),
});
