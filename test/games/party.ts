import {
  Bindings,
  Camera,
  CaptureBinding,
  ForPlayer,
  InputContexts,
  Interactive,
  OnScreen,
  PlayerJoined,
  PlayerLeft,
  Players,
  Rebind,
  Transform,
  defineGame,
  handlePointer,
  playerEvent,
  store,
  updater,
  write,
} from 'stagecue';

export const Say = playerEvent('party:Say', { text: { type: 'string', maxLength: 1500 } });
export const Ask = playerEvent('party:Ask', {
  what: { oneOf: ['again', 'pause', 'resume', 'lobby', 'drive', 'walk', 'capture', 'rebind'] },
});

export const Log = store('party:Log', { told: [] as string[], setups: [] as string[] });
export const Walked = store('party:Walked', { x: Array<number>(16).fill(0), jumps: Array<number>(16).fill(0) });

const move = updater('move', {
  uses: { players: Players, walked: write(Walked) },
  run({ players, walked }, { input }) {
    for (const player of players.present) {
      walked.x[player] += input.player(player).vector('walk').x;
      walked.jumps[player] += input.player(player).presses('jump');
    }
  },
});

const point = updater('point', {
  uses: { log: write(Log) },
  run({ log }, context) {
    handlePointer<number>(context, {
      click: ({ player, entity, x, y }) => void log.told.push(`click ${player} on ${entity} at ${x},${y}`),
      dragStart(drag) {
        drag.data = 10 * drag.player;
      },
      drop: ({ player, data }) => void log.told.push(`drop ${player} with ${data}`),
      dragCancel: ({ player }) => void log.told.push(`cancel ${player}`),
    });
  },
});

const seats = updater('seats', {
  uses: { joined: PlayerJoined, left: PlayerLeft, log: write(Log) },
  run({ joined, left, log }) {
    for (const { player } of joined) log.told.push(`joined ${player}`);
    for (const { player } of left) log.told.push(`left ${player}`);
  },
});

const answer = updater('answer', {
  uses: { said: Say, asked: Ask, log: write(Log), contexts: write(InputContexts), bindings: Bindings },
  run({ said, asked, log, contexts }, context) {
    for (const { player, text } of said) log.told.push(`${player} says ${text}`);
    for (const { player, what } of asked) {
      if (what === 'again' || what === 'lobby') context.switchScene(what === 'again' ? 'level' : 'lobby');
      if (what === 'pause') context.openOverlay('paused');
      if (what === 'resume') context.closeOverlay();
      if (what === 'drive' || what === 'walk') contexts.active = what === 'drive' ? ['car'] : [];
      if (what === 'capture') context.emit(CaptureBinding({ name: 'jump', player }));
      if (what === 'rebind') context.emit(Rebind({ name: 'jump', bindings: ['KeyR'], player }));
    }
  },
});

/** Players 0 and 1 each look at a place of their own, with a thing there, and player 1 has a button too. */
export default defineGame({
  players: 16,
  pointer: true,
  view: { width: 400, height: 300 },
  input: {
    walk: { left: ['KeyA'], right: ['KeyD', { control: 'ArrowRight', player: 1 }], bindings: ['PadLeftStick'] },
    jump: [
      { control: 'Space', repeat: true },
      { control: 'Enter', player: 1 },
      { control: 'PadA', player: 1 },
    ],
    honk: { bindings: ['KeyH'], context: 'car' },
  },
  always: [answer],
  updaters: [move, point, seats],
  scenes: {
    level: {
      setup({ spawn, read, edit }) {
        const { online, present } = read(Players);
        edit(Log).setups.push(`${online} ${present.length}`);
        for (const player of [0, 1]) {
          spawn(Transform({ x: 1000 * player }), Camera(), ForPlayer({ player }));
          spawn(Transform({ x: 1000 * player }), Interactive({ radius: 20, drag: true }));
        }
        spawn(Transform({ x: 20, y: 20 }), Interactive({ radius: 10 }), OnScreen(), ForPlayer({ player: 1 }));
      },
    },
    lobby: {},
    paused: {},
  },
  start: 'level',
});
