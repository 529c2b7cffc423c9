import { HOLE, type ListRows } from '../../../src/draw/columns.ts';
import type { DrawList } from '../../../src/draw/draw-list.ts';
import { poseAt } from '../lens.ts';
import { Cloud, type Settings } from './cloud.ts';

const NO_MOTION = { lag: 0, seconds: 0, longestMove: 0 };

/** Every particle. They are made once for each list that is drawn, on the game's clock, and so pause with it. */
export class Clouds {
  readonly #clouds = new Map<number, Cloud>();
  readonly #dt: number;
  readonly #teleportDistance: number;
  #tick = Infinity;
  #scene = '';

  constructor(dt: number, teleportDistance: number) {
    this.#dt = dt;
    this.#teleportDistance = teleportDistance;
  }

  /** Takes in a list, and gives the clouds that there are to draw. */
  advance({ tick, scene, emitterIds }: DrawList, emitters: ListRows['emitters']): Cloud[] {
    const clouds = this.#clouds;
    const anew = tick < this.#tick;
    if (anew || scene !== this.#scene) clouds.clear();
    const [last, from, to] = [tick - 1, anew ? tick - 1 : this.#tick, tick].map((ticks) => ticks * this.#dt);
    this.#tick = tick;
    this.#scene = scene;
    const present = new Set(emitterIds.filter((_, row) => emitters.space[row] !== HOLE));
    for (const [id, cloud] of clouds) {
      cloud.dropDead(last);
      if (cloud.particles.length === 0 && !present.has(id)) clouds.delete(id);
    }
    const columns = Object.entries(emitters.look);
    const { now, past } = emitters;
    emitters.space.forEach((space, row) => {
      if (space === HOLE) return;
      const id = emitterIds[row];
      const pose = poseAt(NO_MOTION, emitters, row);
      const known = clouds.get(id);
      const settings = known?.settings ?? ({} as Settings);
      for (const [field, column] of columns) settings[field as keyof Settings] = column[row];
      // After a rewind, or in a renderer that starts in mid-game, the bursts so far are history.
      const cloud = known ?? new Cloud(id, settings, space, pose, anew && tick > 1 ? settings.burst : 0);
      cloud.space = space;
      clouds.set(id, cloud);
      const moved = Math.hypot(now.x[row] - past.x[row], now.y[row] - past.y[row]);
      cloud.emit(pose, known ? from : last, to, !(moved > 0 && moved <= this.#teleportDistance));
    });
    return [...clouds.values()].filter(({ particles }) => particles.length > 0);
  }
}
