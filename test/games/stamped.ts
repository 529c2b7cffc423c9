// Four trivial updaters. One notes the real time of each tick, which no real game may, so that a test can tell when ticks ran.
import { defineGame, store, updater, write } from 'stagecue';

const Stamps = store('Stamps', { times: [] as number[] });

const stamp = updater('stamp', {
  uses: { stamps: write(Stamps) },
  run: ({ stamps }) => void stamps.times.push(Date.now()),
});
const idle = [1, 2, 3].map((n) => updater(`idle${n}`, { run() {} }));

export default defineGame({ updaters: [stamp, ...idle], scenes: { only: {} }, start: 'only' });
