import type { NumberArray } from './block.ts';

/** The pieces of a world by key, in whichever thread. */
export interface Lookup {
  findArray<T extends NumberArray>(key: string): T | undefined;
  findValue<T>(key: string): T | undefined;
}
