import { defineGame, type Updater } from 'stagecue';
import { testGame } from 'stagecue/testing';
import { menu, shownWidgets, type Widgets } from 'stagecue/ui';

type GameOptions = Partial<Parameters<typeof defineGame>[0]>;

/** Starts a game with these updaters in one thread, and steps until its menus take input. */
export async function openMenus(
  updaters: Updater[],
  more: GameOptions = {},
  options: Parameters<typeof testGame>[1] = {},
) {
  const game = defineGame({ scenes: { test: { updaters } }, start: 'test', ...more });
  const sim = await testGame(game, { transport: 'inline', ...options });
  await sim.step(2);
  const widgets = () => shownWidgets(sim);
  const focused = async () => (await widgets()).find((each) => each.focused)?.label;
  return {
    sim,
    widgets,
    focused,
    find: async (label: string) => (await widgets()).find((each) => each.label === label)!,
    centre: async (label: string) => {
      const { x, y, width, height } = (await widgets()).find((each) => each.label === label)!;
      return [x + width / 2, y + height / 2] as const;
    },
    shownButtons: async () =>
      (await widgets()).flatMap(({ kind, visible, label }) => (kind === 'button' && visible ? label : [])),
    /** Taps each key in a tick of its own, and gives where the focus is after each. */
    async keys(...codes: string[]) {
      const path = [];
      for (const code of codes) {
        sim.keyboard.press(code);
        await sim.step();
        path.push(await focused());
      }
      return path;
    },
  };
}

export const openMenu = (
  build: () => Exclude<Widgets, undefined>,
  more?: GameOptions,
  options?: Parameters<typeof testGame>[1],
) => openMenus([menu('test', { build })], more, options);

export const nothing = (): void => undefined;
export const numbers = (count: number): string[] => Array.from({ length: count }, (_, index) => String(index + 1));
