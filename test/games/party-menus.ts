import { defineGame, store, touchControls, write } from 'stagecue';
import { button, keyBinding, menu, panel, textField } from 'stagecue/ui';

export const Lobby = store('partyMenus:Lobby', { told: [] as string[], name: '', bags: [] as number[] });

const lobby = menu('lobby', {
  uses: { lobby: write(Lobby) },
  build: ({ lobby }, _, { usedBy }) =>
    panel([
      button('Ready', () => void lobby.told.push(`ready ${usedBy()}`)),
      button('Bag', () => void lobby.bags.push(usedBy())),
      textField('Name', lobby.name, (name) => (lobby.name = name), {
        onSubmit(name) {
          if (!name.startsWith('/')) return;
          lobby.told.push(name);
          lobby.name = '';
        },
      }),
      keyBinding('Jump', 'jump'),
    ]),
});

const bags = [0, 1].map((player) =>
  menu(`bag ${player}`, {
    player,
    dim: true,
    uses: { lobby: write(Lobby) },
    build: ({ lobby }) =>
      lobby.bags.includes(player) && button('Eat', () => void lobby.told.push(`eat ${player}`), { anchor: 'top' }),
    back: ({ lobby }) => void (lobby.bags = lobby.bags.filter((other) => other !== player)),
  }),
);

/** A menu that two players share, and a bag for each. */
export default defineGame({
  players: 2,
  tickRate: 20,
  input: { jump: ['KeyJ'] },
  features: [
    touchControls([
      { button: 'jump', inMenus: true },
      { button: 'jump', player: 1, inMenus: true },
    ]),
  ],
  scenes: { lobby: { updaters: [lobby, ...bags] } },
  start: 'lobby',
});
