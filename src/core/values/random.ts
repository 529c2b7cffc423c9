import type { Entity } from './entity.ts';

const TWO_TO_32 = 4_294_967_296;

/** A bijection on 32 bits in which every input bit affects every output bit. */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Numbers that depend only on the seed, the tick, the caller, the entity and how often it has asked this tick. */
export class Random {
  #keyA = 0;
  #keyB = 0;
  #looseCalls = 0;
  #calls = new Uint32Array(0);
  #asked: Entity[] = [];

  begin(seed: number, tick: number, caller: number): void {
    const high = Math.floor(seed / TWO_TO_32);
    this.#keyA = mix(mix(mix(mix(seed ^ 0x5bd1e995) ^ high) ^ caller) ^ tick);
    this.#keyB = mix(mix(mix(mix(tick ^ 0x1b873593) ^ caller) ^ seed) ^ high);
    this.#looseCalls = 0;
    if (this.#asked.length === 0) return;
    for (const entity of this.#asked) this.#calls[entity] = 0;
    this.#asked.length = 0;
  }

  loose(): number {
    return this.#draw(-1, this.#looseCalls++);
  }

  for(entity: Entity): number {
    if (entity >= this.#calls.length) {
      const calls = new Uint32Array(2 * entity + 64);
      calls.set(this.#calls);
      this.#calls = calls;
    }
    const call = this.#calls[entity]++;
    if (call === 0) this.#asked.push(entity);
    return this.#draw(entity, call);
  }

  #draw(entity: number, call: number): number {
    const lane = mix(this.#keyA ^ entity);
    return (mix(mix(mix(lane ^ this.#keyB) ^ call) + lane) >>> 0) / TWO_TO_32;
  }
}
