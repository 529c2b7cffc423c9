import { withNeeded } from '../../src/core/feature-api/feature.ts';
import { gameCompleters, type GameOptions } from '../../src/core/game/game.ts';
import { shown, suggest } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { all, feature, updater, write, type Updater } from '../../src/index.ts';
import type { MenuActions, MenuNeeds, MenuUpdater } from './model/menu-updater.ts';
import { matchSeats } from './model/seats.ts';
import { Menu, MenuFocus, MenuOwner, MenuPart, Menus, PageFields } from './model/state.ts';
import { MenuOrder } from './run/menu-order.ts';

export const MENU_WORKER = 'menus';

export const DEFAULT_ACTIONS: MenuActions = {
  ...{ up: 'uiUp', down: 'uiDown', left: 'uiLeft', right: 'uiRight' },
  ...{ move: 'uiMove', confirm: 'uiConfirm', back: 'uiBack' },
};

const DEFAULT_INPUT = {
  uiUp: ['ArrowUp', 'PadUp'],
  uiDown: ['ArrowDown', 'PadDown'],
  uiLeft: ['ArrowLeft', 'PadLeft'],
  uiRight: ['ArrowRight', 'PadRight'],
  uiMove: ['PadLeftStick'],
  uiConfirm: ['Enter', 'NumpadEnter', 'Space', 'PadA'],
  uiBack: ['Escape', 'PadB'],
};

/** A player who has no menu but those that all share. */
const NOBODY = -1;

/** A menu does not run once its scene is left or covered, so this runs everywhere to hide it and to say that it has gone. */
const trackMenus: Updater = {
  ...updater('ui:trackMenus', {
    each: { rows: Menu },
    uses: {
      drawn: all(MenuPart),
      parts: MenuPart,
      owners: MenuOwner,
      seats: matchSeats,
      menus: write(Menus),
      focus: write(MenuFocus),
      page: write(PageFields),
    },
    run({ rows, drawn, parts, owners, seats, menus, focus, page }, context) {
      const order = new MenuOrder(context.entities, { rows, owners }, context);
      const focused = order.focused(seats && NOBODY);
      menus.focused = focused === undefined ? null : rows.name[focused];
      focus.taken = focused !== undefined;
      if (seats) {
        const worked = seats.flatMap((player) =>
          [order.focused(player) ?? []].flat().map((menu) => [player, rows.name[menu]] as const),
        );
        const [focusedBy, players] = [Object.fromEntries(worked), worked.map(([player]) => player)];
        if (JSON.stringify(menus.focusedBy) !== JSON.stringify(focusedBy)) menus.focusedBy = focusedBy;
        if (focus.players?.join() !== players.join()) focus.players = players;
      } else if (menus.focusedBy) {
        delete menus.focusedBy;
        delete focus.players;
      }
      const shows = ({ name }: { name: string }): boolean =>
        order.uncovered.some((entity) => rows.name[entity] === name);
      if (!page.menus.every(shows)) page.menus = page.menus.filter(shows);
      for (const entity of context.entities) {
        if (rows.showCovered[entity] || !order.isCovered(entity)) continue;
        context.despawnMany([...drawn].filter((part) => parts.menu[part] === rows.name[entity]));
      }
    },
  }),
  worker: MENU_WORKER,
};

const listOf = <T>(list: readonly T[] | undefined): readonly T[] => (Array.isArray(list) ? list : []);

/** What is wrong with the options is left for `defineGame` to report. */
function menusOf({ updaters, always, scenes, features }: GameOptions): MenuNeeds[] {
  const ofFeatures = withNeeded(listOf(features).filter((each) => each?.kind === 'feature')).map(
    ({ parts }) => parts.updaters,
  );
  const lists = [updaters, always, ...Object.values(scenes ?? {}).map((scene) => scene?.updaters), ...ofFeatures];
  return lists.flatMap((list) =>
    listOf(list).flatMap((each) => (each as Partial<MenuUpdater> | undefined)?.menu ?? []),
  );
}

function checkActions({ name, actions, player = 0 }: MenuNeeds, known: readonly string[], players = 1): void {
  if (player >= players) {
    throw new GameError(
      `Menu "${name}" is for player ${player}, but the game has ${players}, counted from 0.\nRaise the game's \`players\`.`,
    );
  }
  for (const action of Object.values(actions)) {
    if (known.includes(action)) continue;
    throw new GameError(
      `Menu "${name}" names the action ${shown(action)}, which is not in the game's \`input\`.\n${suggest(String(action), known)}`,
    );
  }
}

function completeGame(options: GameOptions): GameOptions {
  const menus = menusOf(options);
  const { updaters = [], always = [], features = [], pointer } = options;
  if (menus.length === 0 || ![updaters, always, features].every(Array.isArray)) return options;
  const used = menus.flatMap(({ actions }) => Object.values(actions));
  const input: GameOptions['input'] = {
    ...options.input,
    ...Object.fromEntries(
      Object.entries(DEFAULT_INPUT).filter(([name]) => used.includes(name) && !options.input?.[name]),
    ),
  };
  for (const each of menus) checkActions(each, Object.keys(input), options.players);
  const assets = [...new Set(menus.flatMap(({ theme }) => theme.assets))];
  return {
    ...options,
    input,
    pointer: pointer || true,
    // It comes first, so that the game's updaters find `Menus` up to date.
    updaters: [trackMenus, ...updaters],
    always: [...always, trackMenus],
    features: assets.length > 0 ? [...features, feature('ui', { assets })] : features,
  };
}

gameCompleters.add('menus', completeGame);
