import { menuMachine } from '../../machines/menu.ts';
import { isLoadingStore } from '../../src/core/scenes/loading.ts';
import { definitionsOf } from '../../src/core/schedule/check.ts';
import { MAX_PLAYERS } from '../../src/core/input/seats.ts';
import type { Accessed, Selected, UpdaterOptions } from '../../src/core/updaters/updater.ts';
import type { Views } from '../../src/core/updaters/views.ts';
import { checkName, checkOptions, checkWhole, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { updater, type Updater, type UpdaterContext } from '../../src/index.ts';
import { DEFAULT_ACTIONS, MENU_WORKER } from './complete-game.ts';
import { widgetsOf, type Widget, type Widgets } from './layout/widget.ts';
import type { MenuActions, MenuUpdater } from './model/menu-updater.ts';
import { theme as defineTheme, type Theme } from './model/theme.ts';
import { MENU_ACCESSES, holderFor, surroundingsOf, type MenuData } from './run/menu-data.ts';
import { MenuTick } from './run/menu-tick.ts';
import type { MenuSource } from './run/open-menu.ts';
import { StillMenu } from './run/still-menu.ts';

/** The third argument of `build`. */
export interface MenuInfo {
  /** The `key` of the control that has the focus, or else its label. */
  readonly focused: string | null;
  /** Of the safe area, in the view's pixels. */
  readonly width: number;
  readonly height: number;
  readonly touch: boolean;
  /** In a handler, gives the player who has worked the control. */
  usedBy(): number;
}

/** The options of `menu`. It declares its data as an updater does. */
export interface MenuOptions<Each extends Selected, Uses extends Accessed> extends Pick<
  UpdaterOptions<Each, Uses>,
  'each' | 'without' | 'uses' | 'after'
> {
  /** `'late'` by default, so that it shows what the tick has done. */
  readonly stage?: 'update' | 'late';
  /** Describes the menu, or with `null` hides it. It may be called several times a tick: leave changes to the handlers. */
  build(data: Views<Each> & Views<Uses>, context: UpdaterContext, info: MenuInfo): Exclude<Widgets, undefined>;
  /** Called at Escape or the gamepad's B, while the menu has the focus. */
  back?(data: Views<Each> & Views<Uses>, context: UpdaterContext, info: Pick<MenuInfo, 'usedBy'>): void;
  readonly theme?: Theme;
  /** `false` leaves the keys and the gamepad to the game, as for a HUD. Pointers still work it. */
  readonly focus?: boolean;
  /** Darkens all that lies beneath, and keeps pointers from it. */
  readonly dim?: boolean;
  /** Whether it stays in the picture under an overlay. By default only one that takes no focus does. */
  readonly showCovered?: boolean;
  /** The game's own actions, in place of `uiUp`, `uiConfirm` and the rest. */
  readonly actions?: Partial<MenuActions>;
  /** Whose keys and gamepad work it: 0 by default. Online only that player has it, and by default all share it. */
  readonly player?: number;
}

const OPTIONS = [
  'each',
  'without',
  'uses',
  'after',
  'stage',
  'build',
  'back',
  'theme',
  'focus',
  'dim',
  'showCovered',
  'actions',
  'player',
];
const PREFIX = 'ui:';
const DEFAULT_THEME = defineTheme();

function rootsOf(name: string, built: Widgets): Widget[] {
  const owner = `\`build\` of menu "${name}"`;
  if (built !== undefined) return widgetsOf(owner, built);
  throw new GameError(
    `${owner} returned undefined.\nWrite \`return\` before its widgets, or return null to hide the menu.`,
  );
}

/** Defines an updater that shows widgets and works them. List it in the `updaters` of a scene or an overlay. */
export function menu<
  const Each extends Selected = Record<never, never>,
  const Uses extends Accessed = Record<never, never>,
>(name: string, options: MenuOptions<Each, Uses>): Updater {
  checkName('menu', name);
  const owner = `Menu "${name}"`;
  checkOptions(owner, options, OPTIONS);
  const {
    build,
    back,
    theme = DEFAULT_THEME,
    focus = true,
    dim = false,
    showCovered,
    actions = {},
    player,
    ...declared
  } = options;
  if (typeof build !== 'function')
    throw new GameError(`${owner} has no \`build\` function.\nAdd build: () => panel([ … ]).`);
  if (back !== undefined && typeof back !== 'function') {
    throw new GameError(
      `${owner} has ${shown(back)} as \`back\`.\nWrite back: (data, context) => context.closeOverlay().`,
    );
  }
  if (theme?.kind !== 'theme')
    throw new GameError(`${owner} has ${shown(theme)} as \`theme\`.\nPass what theme() returned.`);
  checkOptions(`\`actions\` of menu "${name}"`, actions, Object.keys(DEFAULT_ACTIONS));
  checkWhole(`\`player\` of menu "${name}"`, player ?? 0, 0, MAX_PLAYERS - 1);

  const holder = holderFor(name);
  const settings = {
    name,
    holder,
    theme,
    focus,
    dim,
    showCovered,
    player,
    actions: { ...DEFAULT_ACTIONS, ...actions },
  };
  const still = new StillMenu();
  const own = Object.entries({ ...MENU_ACCESSES, held: holder });
  const made = updater<Selected, Accessed>(name, {
    stage: 'late',
    ...declared,
    uses: { ...declared.uses, ...Object.fromEntries(own.map(([key, access]) => [PREFIX + key, access])) },
    run(views, context) {
      const data = views as Views<Each> & Views<Uses>;
      const world = Object.fromEntries(own.map(([key]) => [key, views[PREFIX + key]])) as unknown as MenuData;
      const around = surroundingsOf(theme, world);
      const { width, height } = around.safeArea;
      const info = { width, height, touch: world.area.touch, usedBy: () => source.usedBy };
      const source: MenuSource = {
        ...{
          name,
          around,
          usedBy: player ?? 0,
          owner: world.seats && player,
          back: back && (() => back(data, context, info)),
        },
        build: (focused) => rootsOf(name, build(data, context, { ...info, focused })),
      };
      new MenuTick(settings, source, world, context).run(still);
    },
  });
  const statechart = { name, machine: menuMachine, holder: holder.name, on: 'entity' } as const;
  // Every menu declares it once, to follow a fade.
  const ignoresLoadErrors = definitionsOf(made).filter(isLoadingStore).length === 1;
  return {
    ...made,
    worker: MENU_WORKER,
    ignoresLoadErrors,
    statechart,
    menu: settings,
  } satisfies MenuUpdater as Updater;
}
