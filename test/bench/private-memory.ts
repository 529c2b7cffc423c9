import { readFileSync } from 'node:fs';

/** What a process alone has written to. Linux only. */
export const privateMb = (pid: number) =>
  Number(/Private_Dirty:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))![1]) / 1024;
