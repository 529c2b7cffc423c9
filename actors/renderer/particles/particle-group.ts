import type { Emitter } from '../../../src/features/particles/emitter.ts';
import type { Pose } from '../projection/projection.ts';

export type Settings = Record<keyof typeof Emitter.fields, number>;

/** A particle's birth. Where it is later follows from its age, so it is the same at any frame rate. */
export interface Particle {
  readonly born: number;
  readonly life: number;
  readonly x: number;
  readonly y: number;
  readonly speedX: number;
  readonly speedY: number;
  readonly angle: number;
  readonly spin: number;
}

type Place = Pick<Pose, 'x' | 'y' | 'rotation'>;

const MAX_PARTICLES = 20_000;

/** The particles of one emitter, oldest first. */
export class ParticleGroup {
  /** That of its emitter's entity. */
  readonly id: number;
  particles: Particle[] = [];
  settings: Settings;
  space: number;
  #pose: Place;
  #bursts: number;
  /** The part of a particle that the rate has made and that has not left yet. */
  #owed = 0;
  #seed: number;

  constructor(id: number, settings: Settings, space: number, pose: Place, bursts: number) {
    this.id = id;
    this.settings = settings;
    this.space = space;
    this.#pose = pose;
    this.#bursts = bursts;
    this.#seed = Math.imul(id % 0x7fff_ffff, 0x9e3779b9);
  }

  /** Gives off what the rate makes between two times, along the way to `pose` unless that is a jump. */
  emit(pose: Pose, from: number, to: number, jumped: boolean): void {
    const { rate, life } = this.settings;
    const start = jumped ? pose : this.#pose;
    this.#pose = pose;
    const owed = this.#owed + (rate > 0 && rate < Infinity ? rate * (to - from) : 0);
    this.#owed = owed % 1;
    // After a long gap, only those are made that can still be alive.
    const due = Math.min(Math.floor(owed), Math.ceil(rate * life), MAX_PARTICLES - this.particles.length);
    for (let left = due - 1; left >= 0; left--) {
      const born = to - (this.#owed + left) / rate;
      const share = (born - from) / (to - from);
      this.#add(born, start.x + (pose.x - start.x) * share, start.y + (pose.y - start.y) * share, pose.rotation);
    }
  }

  /** How far the running total has risen since the last call. */
  takeRise(): number {
    const rise = this.settings.burst - this.#bursts;
    this.#bursts = this.settings.burst;
    return rise;
  }

  burst(count: number, { x, y, rotation }: Place, born: number): void {
    for (let left = Math.min(count, MAX_PARTICLES - this.particles.length); left > 0; left--)
      this.#add(born, x, y, rotation);
  }

  dropDead(seconds: number): void {
    this.particles = this.particles.filter(({ born, life }) => born + life > seconds);
  }

  #add(born: number, x: number, y: number, rotation: number): void {
    const { life, speed, angle, spread, variety, radius, spin } = this.settings;
    const heading = rotation + angle + (this.#random() - 0.5) * spread;
    const pace = speed * (1 - variety * this.#random());
    const bearing = this.#random() * 2 * Math.PI;
    const distance = radius * Math.sqrt(this.#random());
    this.particles.push({
      born,
      life: life * (1 - variety * this.#random()),
      x: x + Math.cos(bearing) * distance,
      y: y + Math.sin(bearing) * distance,
      speedX: Math.cos(heading) * pace,
      speedY: Math.sin(heading) * pace,
      angle: spin === 0 ? 0 : bearing,
      spin: spin * (2 * this.#random() - 1),
    });
  }

  // Seeded, so that a screenshot of the same ticks is the same.
  #random(): number {
    let bits = (this.#seed = (this.#seed + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 0x1_0000_0000;
  }
}
