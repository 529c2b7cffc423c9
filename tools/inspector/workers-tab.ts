import type { ActorPlace } from '../../actors/conductor/inspection/places.ts';
import { make } from './dom.ts';
import type { Link, Part } from './link.ts';

function card({ actor, why }: ActorPlace): HTMLElement {
  return make('div', { className: 'card' }, make('strong', {}, actor), make('p', { className: 'muted' }, why));
}

/** Which worker each cued actor is in, and why. */
export class WorkersTab implements Part {
  readonly element = make('div');
  readonly #link: Link;
  #shown: string | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  async refresh(): Promise<void> {
    const { engine, ask } = this.#link;
    const places = await ask('actors');
    const workers = [...new Set(places.map(({ worker }) => worker))];
    const others = engine.workers().filter((name) => !workers.includes(name));
    const shown = JSON.stringify([places, others]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const note =
      engine.transport === 'inline'
        ? 'On the inline transport every actor runs in the page.'
        : `Other workers: ${others.join(', ')}.`;
    this.element.replaceChildren(
      make('p', { className: 'muted' }, note),
      ...workers.flatMap((name) => [
        make('h3', {}, name),
        make('div', { className: 'wave' }, ...places.filter(({ worker }) => worker === name).map(card)),
      ]),
    );
  }
}
