import type { simulateMatch as inVitest } from 'stagecue/testing';

const built = new URL('./match/index.js', import.meta.resolve('stagecue/testing'));

/** The built package's own, without Vitest, so the caller stops each match. */
export const { openSimulatedMatch: simulateMatch } = (await import(built.href)) as {
  openSimulatedMatch: typeof inVitest;
};
