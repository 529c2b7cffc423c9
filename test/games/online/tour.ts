// Scenes that load, a map that is dug, an overlay and a service, each at a player's key.
import { Loading, Transform, defineGame, event, gridMap, json, store, tiles, updater, write } from 'stagecue';
import { actor } from 'stagecue/actors';
import { ROCK, TILES, sheet } from '../tile-sheet.ts';
import { Hero, call, embody, heroes, input, spawnHeroes } from './heroes.ts';

export const Diary = store('OnlineDiary', { entered: [] as string[], rolls: [] as number[], dug: 0, error: '' });
const Roll = event<{ player: number }>('OnlineRoll');
const Rolled = event<number>('OnlineRolled');

/** Its URL is relative, so that a machine with another `assetBase` lacks it. */
const rules = json<{ depth: number }>('mine rules', 'mine.json');
const lost = json('lost rules', 'lost.json');
const mine = gridMap('mine', { tileset: sheet, columns: 24, rows: 16, layers: ['rock'], tiles: TILES });

/** It counts outside the world, so two machines that both asked it would differ. */
const dice = actor('dice', {
  role: 'service',
  asked: Roll,
  answered: Rolled,
  start() {
    let count = 0;
    return { answer: ({ player }) => Promise.resolve(100 * ++count + player) };
  },
});

const travel = updater('travel', {
  uses: { diary: write(Diary), loading: Loading, rolled: Rolled },
  run({ diary, loading, rolled }, { input, emit, switchScene, openOverlay, closeOverlay, cancelLoading }) {
    const players = [0, 1, 2, 3].map((player) => input.player(player));
    const [pressed, vetoed] = [
      (name: string) => players.some((each) => each.pressed(name)),
      players.some((each) => each.held('veto')),
    ];
    const last = diary.entered.at(-1);
    diary.rolls.push(...rolled);
    players.forEach((each, player) => each.pressed('roll') && emit(Roll({ player })));
    if (loading.error) {
      diary.error = loading.error.asset;
      cancelLoading();
    }
    if (pressed('go') && !vetoed) switchScene(last === 'camp' ? 'mine' : 'camp');
    else if (pressed('stray')) switchScene('nowhere');
    else if (pressed('menu') && last !== 'menu') openOverlay('menu');
    else if (pressed('menu')) {
      closeOverlay();
      diary.entered.push(diary.entered.at(-2) as string);
    }
  },
});

const dig = updater('dig', {
  each: { hero: Hero, at: Transform },
  uses: { map: write(tiles(mine)), diary: write(Diary) },
  run({ at, map, diary }, { entities }) {
    for (const e of entities) {
      const { column, row } = map.worldToCell({ x: at.x[e], y: at.y[e] + 14 });
      if (map.get('rock', column, row) !== ROCK) continue;
      map.set('rock', column, row, 0);
      diary.dug++;
    }
  },
});

export default defineGame({
  input: { ...input, go: ['KeyG'], veto: ['KeyV'], stray: ['KeyX'], menu: ['KeyM'], roll: ['KeyR'] },
  players: 4,
  updaters: heroes,
  always: [travel],
  actors: [dice],
  scenes: {
    camp: {
      assets: [call],
      setup(context) {
        context.edit(Diary).entered.push('camp');
        spawnHeroes(context);
      },
    },
    mine: {
      assets: [call, rules, mine],
      updaters: [embody, dig],
      setup(context) {
        const { edit, read, spawnMap } = context;
        edit(Diary).entered.push('mine');
        for (let row = read(rules).depth - 3; row < 16; row++)
          for (let column = 0; column < 24; column++) edit(tiles(mine)).set('rock', column, row, ROCK);
        spawnMap(mine, { shapes: true });
        spawnHeroes(context);
      },
    },
    menu: { setup: ({ edit }) => void edit(Diary).entered.push('menu') },
    nowhere: { assets: [lost] },
  },
  start: 'camp',
});
