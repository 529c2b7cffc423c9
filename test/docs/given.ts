// What the manual's fragments take as given.
import { Animation, Emitter, Sprite, Velocity, Volume, atlas, component, i32, sound, store, tiledMap } from 'stagecue';
import type { Entity, Game, Scene, SetupContext, Updater, UpdaterContext, Writable } from 'stagecue';
import type { Engine } from 'stagecue/browser';
import type { Simulation } from 'stagecue/node';

export { play } from 'stagecue/browser';

export const [Player, Bar, Exit, Gun, Bullet] = ['Player', 'Bar', 'Exit', 'Gun', 'Bullet'].map((name) =>
  component(name),
);
export const [Enemy, Frozen] = ['Enemy', 'Frozen'].map((name) => component(name));
export const Coin = component('Coin', { worth: i32() });
export const Score = store('Score', { points: 0 });
export const hero = atlas('hero', 'hero.json');
export const [cave, level] = ['cave', 'level'].map((name) => tiledMap(name, `${name}.tmx`));
export const [jump, theme] = ['jump', 'theme'].map((name) => sound(name, `${name}.mp3`));

export declare const startGame: Updater, showProgress: Updater, steer: Updater, pause: Updater, pauseMenu: Updater;
export declare const spawn: SetupContext['spawn'], spawnMap: SetupContext['spawnMap'];
export declare const add: UpdaterContext['add'], emit: UpdaterContext['emit'];
export declare const e: Entity, coin: Entity, one: Entity, two: Entity, x: number, y: number;
export declare const animation: Writable<typeof Animation>, emitter: Writable<typeof Emitter>;
export declare const sprite: Writable<typeof Sprite>,
  velocity: Writable<typeof Velocity>,
  volume: Writable<typeof Volume>;
export declare const game: Game, scenes: Record<string, Scene>, engine: Engine, sim: Simulation;
export declare const parent: HTMLElement, worker: () => Worker;
