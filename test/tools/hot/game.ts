import { defineGame, saves, store } from 'stagecue';
import { count } from './count.ts';

const Visits = store('Visits', { count: 0 }, { persist: true });

export default defineGame({
  features: [saves({ autosave: {} })],
  view: { width: 32, height: 32 },
  updaters: [count],
  scenes: { only: { setup: ({ edit }) => void edit(Visits).count++ } },
  start: 'only',
});
