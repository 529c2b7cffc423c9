import type { Game } from '../../src/core/game/game.ts';
import { schedule, type ScheduledUpdater } from '../../src/core/schedule/schedule.ts';
import { targetOf } from '../../src/core/updaters/access.ts';
import { make } from './dom.ts';
import type { Link, Part } from './link.ts';

/** Steps in groups, each of which can start once those before it have answered. */
function wavesOf(steps: readonly ScheduledUpdater[]): ScheduledUpdater[][] {
  const depths = new Map<ScheduledUpdater, number>();
  const waves: ScheduledUpdater[][] = [];
  for (const step of steps) {
    const depth = Math.max(-1, ...[...step.waitsFor.keys()].map((other) => depths.get(other) ?? 0)) + 1;
    depths.set(step, depth);
    (waves[depth] ??= []).push(step);
  }
  return waves;
}

function card({ updater, waitsFor }: ScheduledUpdater, actors: readonly string[]): HTMLElement {
  const written = Object.values(updater.accesses).flatMap((access) =>
    access.kind === 'write' ? [targetOf(access)?.name] : [],
  );
  const place = updater.onMain ? 'on the page' : updater.parallel ? `in ${actors.length} ranges` : undefined;
  const waits = [...waitsFor].map(([other, cause]) =>
    make('p', {}, `waits for ${other.updater.name}: `, make('span', { className: 'cause' }, cause)),
  );
  return make(
    'div',
    { className: 'card', title: actors.join(', ') },
    make('strong', {}, updater.name),
    place && make('span', { className: 'muted' }, ` ${place}`),
    written.length > 0 && make('p', { className: 'muted' }, `writes ${written.join(', ')}`),
    ...waits,
  );
}

/** Which updaters run together, and the component or `after` behind each wait. */
export class ScheduleTab implements Part {
  readonly element = make('div');
  readonly #link: Link;
  #shown: Game | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  async refresh(): Promise<void> {
    const { game } = this.#link;
    if (game === this.#shown) return;
    const places = await this.#link.ask('places');
    this.#shown = game;
    const stages = Object.entries(schedule(game))
      .filter(([stage, steps]) => stage !== 'physics' || steps.length > 0)
      .flatMap(([stage, steps]) => [
        make('h3', {}, steps.length > 0 ? stage : `${stage}: no updaters`),
        ...wavesOf(steps).map((wave) =>
          make('div', { className: 'wave' }, ...wave.map((step) => card(step, places[step.index]))),
        ),
      ]);
    this.element.replaceChildren(
      make('p', { className: 'muted' }, 'Updaters beside one line can run at the same time.'),
      ...stages,
    );
  }
}
