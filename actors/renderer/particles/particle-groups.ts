import { HOLE } from '../../../src/features/drawing/columns.ts';
import type { Burst, DrawList } from '../../../src/features/drawing/draw-list.ts';
import type { ListRows } from '../list/open-list.ts';
import { poseAt } from '../projection/row-pose.ts';
import { ParticleGroup, type Settings } from './particle-group.ts';

/** Bursts that no frame has shown for this long are dropped, as in a hidden tab. */
const STALE_SECONDS = 1;
const NO_MOTION = { lag: 0, seconds: 0, longestMove: 0 };

/** Every particle. They are made once for each list that is drawn, on the game's clock, and so pause with it. */
export class ParticleGroups {
  /** No emitter gave anything off between the last list and this tick. */
  idleUntil = 0;
  readonly #groups = new Map<number, ParticleGroup>();
  readonly #dt: number;
  readonly #teleportDistance: number;
  #tick = Infinity;
  #scene = '';
  #viewer: number | undefined;
  /** The bursts of the lists that have arrived since the last that was drawn. */
  #arrived: Pick<DrawList, 'tick' | 'scene' | 'viewer' | 'bursts'>[] = [];

  constructor(dt: number, teleportDistance: number) {
    this.#dt = dt;
    this.#teleportDistance = teleportDistance;
  }

  /** Whether any particle lives, or any emitter is about to give one off. */
  get active(): boolean {
    return [...this.#groups.values()].some(({ particles, settings }) => particles.length > 0 || settings.rate > 0);
  }

  /** Call for every list, since one that is not drawn may carry bursts. */
  listArrived({ tick, scene, viewer, bursts }: DrawList): void {
    if (!bursts) return;
    this.#arrived = this.#arrived.filter((list) => list.tick <= tick && (tick - list.tick) * this.#dt < STALE_SECONDS);
    if (bursts.length > 0) this.#arrived.push({ tick, scene, viewer, bursts });
  }

  /** Takes in a list, and gives the groups that there are to draw. */
  advance({ tick, scene, viewer, bursts }: DrawList, emitters: ListRows['emitters']): ParticleGroup[] {
    const emitterIds = emitters.values.id;
    const groups = this.#groups;
    const anew = tick < this.#tick;
    if (anew || scene !== this.#scene) groups.clear();
    if (anew) this.idleUntil = 0;
    const since = anew ? tick - 1 : Math.min(tick, Math.max(this.#tick, this.idleUntil));
    const [last, from, to] = [tick - 1, since, tick].map((ticks) => ticks * this.#dt);
    this.#tick = tick;
    this.#scene = scene;
    const present = new Set(emitterIds.filter((_, row) => emitters.space[row] !== HOLE));
    for (const [id, group] of groups) {
      group.dropDead(last);
      if ((group.particles.length === 0 || viewer !== this.#viewer) && !present.has(id)) groups.delete(id);
    }
    this.#viewer = viewer;
    const columns = Object.entries(emitters.look);
    const { now, past } = emitters;
    emitters.space.forEach((space, row) => {
      if (space === HOLE) return;
      const id = emitterIds[row];
      const pose = poseAt(NO_MOTION, emitters, row);
      const known = groups.get(id);
      const settings = known?.settings ?? ({} as Settings);
      for (const [field, column] of columns) settings[field as keyof Settings] = column[row];
      // After a rewind, or in a renderer that starts in mid-game, the bursts so far are history.
      const group = known ?? new ParticleGroup(id, settings, space, pose, anew && tick > 1 ? settings.burst : 0);
      group.space = space;
      groups.set(id, group);
      const moved = Math.hypot(now.x[row] - past.x[row], now.y[row] - past.y[row]);
      group.emit(pose, known ? from : last, to, !(moved > 0 && moved <= this.#teleportDistance));
      if (!bursts) group.burst(group.takeRise(), pose, to);
    });
    while (this.#arrived[0]?.tick <= tick) {
      const list = this.#arrived.shift()!;
      if (list.scene === scene && list.viewer === viewer) for (const burst of list.bursts!) this.#burst(burst, to);
    }
    return [...groups.values()].filter(({ particles }) => particles.length > 0);
  }

  #burst(burst: Burst, born: number): void {
    const { id, settings, space, count } = burst;
    const group = this.#groups.get(id) ?? new ParticleGroup(id, { ...settings, rate: 0 } as Settings, space, burst, 0);
    this.#groups.set(id, group);
    group.burst(count, burst, born);
  }
}
