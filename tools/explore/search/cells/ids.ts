import { hashName } from '../../../../src/core/values/hash-name.ts';
import { mix } from '../../../../src/core/values/random.ts';

// Ids are hashes, so that threads agree on them without talking. Two that collide only hide one situation.

export const idOf = (name: string): number => hashName(name) | 0;

export const joined = (a: number, b: number): number => mix(Math.imul(a, 0x9e3779b1) ^ mix(b));

const [GAINED, CLOCK, RESERVE] = ['gained', 'clock', 'reserve'].map(idOf);

/** The flag of a fact that play has brought about, as against one that a scene starts with. */
export const gainedFlag = (fact: number): number => joined(fact, GAINED);

/** The flag of a key whose number runs by itself, as a timer does. That it stands still under a menu is no news. */
export const clockFlag = (key: number): number => joined(key, CLOCK);

/** The flag of a key whose number play uses up, as it does health. */
export const reserveFlag = (key: number): number => joined(key, RESERVE);
