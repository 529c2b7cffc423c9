import { installedFeatures, type Feature } from '../../src/core/feature-api/feature.ts';
import type { Game } from '../../src/core/game/game.ts';
import { schedule, type ScheduledUpdater } from '../../src/core/schedule/schedule.ts';
import { writtenBy } from '../../src/core/updaters/access.ts';
import { make } from './dom.ts';
import type { Link, Part } from './link.ts';

/** Updaters in groups, each of which can start once those before it have answered. */
function wavesOf(entries: readonly ScheduledUpdater[]): ScheduledUpdater[][] {
  const depths = new Map<ScheduledUpdater, number>();
  const waves: ScheduledUpdater[][] = [];
  for (const entry of entries) {
    const depth = Math.max(-1, ...[...entry.waitsFor.keys()].map((other) => depths.get(other) ?? 0)) + 1;
    depths.set(entry, depth);
    (waves[depth] ??= []).push(entry);
  }
  return waves;
}

function card({ updater, waitsFor }: ScheduledUpdater, actors: readonly string[]): HTMLElement {
  const written = Object.values(updater.accesses).flatMap((access) => writtenBy(access)?.name ?? []);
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

function featureCard({ name, parts }: Feature): HTMLElement {
  const names = (items: readonly { name: string }[]): string => items.map((item) => item.name).join(', ');
  const lists = { components: parts.components, updaters: parts.updaters, actors: parts.actors, assets: parts.assets };
  return make(
    'div',
    { className: 'card' },
    make('strong', {}, name),
    ...parts.steps.map(({ phase, each }) =>
      make('p', {}, `step in ${phase}: `, make('span', { className: 'cause' }, names(each))),
    ),
    ...Object.entries(lists).map(
      ([kind, items]) => items.length > 0 && make('p', { className: 'muted' }, `${kind} ${names(items)}`),
    ),
  );
}

/** Those that the game lists, and those whose components the world has come to hold. */
function featureCards(game: Game, held: readonly string[]): HTMLElement[] {
  const inUse = installedFeatures(game).filter(
    (each) =>
      game.features.includes(each) ||
      (each.parts.steps.length > 0 && each.parts.components.some(({ name }) => held.includes(name))),
  );
  return inUse.length === 0
    ? []
    : [make('h3', {}, 'features'), make('div', { className: 'wave' }, ...inUse.map(featureCard))];
}

/** Which updaters run together, and the component or `after` behind each wait. */
export class ScheduleTab implements Part {
  readonly element = make('div');
  readonly #link: Link;
  #shown: { game: Game; components: number } | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  async refresh(): Promise<void> {
    const { game } = this.#link;
    const components = await this.#link.ask('components');
    if (game === this.#shown?.game && components.length === this.#shown.components) return;
    const places = await this.#link.ask('places');
    this.#shown = { game, components: components.length };
    const stages = Object.entries(schedule(game))
      .filter(([stage, entries]) => stage !== 'physics' || entries.length > 0)
      .flatMap(([stage, entries]) => [
        make('h3', {}, entries.length > 0 ? stage : `${stage}: no updaters`),
        ...wavesOf(entries).map((wave) =>
          make('div', { className: 'wave' }, ...wave.map((entry) => card(entry, places[entry.index]))),
        ),
      ]);
    this.element.replaceChildren(
      make('p', { className: 'muted' }, 'Updaters beside one line can run at the same time.'),
      ...stages,
      ...featureCards(game, components),
    );
  }
}
