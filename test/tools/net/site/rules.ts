import { EndMatch, Transform, component, store, u8, updater, write } from 'stagecue';

export const STEP = 2;

export const Walker = component('NetWalker', { player: u8() });
export const Steps = store('NetSteps', { taken: [0, 0] });

export const walkBy = (step: number) =>
  updater('netWalk', {
    each: { walker: Walker, at: write(Transform) },
    uses: { steps: write(Steps) },
    run({ walker, at, steps }, { entities, input }) {
      for (const e of entities) {
        if (!input.player(walker.player[e]).pressed('step')) continue;
        at.x[e] += step;
        steps.taken[walker.player[e]]++;
      }
    },
  });

export const finish = updater('netFinish', {
  on: { pressed: 'finish' },
  uses: { steps: Steps },
  run: ({ steps }, { emit }) => emit(EndMatch({ taken: steps.taken })),
});
