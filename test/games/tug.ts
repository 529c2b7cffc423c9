import { EndMatch, defineGame, playerEvent, store, updater, write } from 'stagecue';

/** How many ticks each player has held `pull`. */
export const Rope = store('TugRope', { pulled: [0, 0] });

const Shout = playerEvent('TugShout', { text: 'string' });

const pull = updater('pull', {
  uses: { rope: write(Rope), shouts: Shout },
  run({ rope }, { input, emit }) {
    for (const player of [0, 1]) {
      const own = input.player(player);
      if (own.held('pull')) rope.pulled[player]++;
      if (own.pressed('win')) emit(EndMatch({ winner: player }));
      if (own.held('throw')) throw new Error('The rope has snapped.');
      while (own.held('hang'));
      if (own.pressed('hangLater'))
        void import('node:timers/promises').then(({ setTimeout }) => setTimeout(20)).then(spin);
      if (own.held('exit')) process.exit(3);
    }
  },
});

function spin(): never {
  for (;;);
}

export default defineGame({
  players: 2,
  input: { pull: ['Space'], win: ['KeyW'], throw: ['KeyT'], hang: ['KeyH'], hangLater: ['KeyL'], exit: ['KeyX'] },
  updaters: [pull],
  scenes: { field: {} },
  start: 'field',
});
