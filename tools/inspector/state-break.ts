import type { Breakpoint } from '../../actors/protocol/changes.ts';
import { nodesOf } from '../../machines/statechart/check.ts';
import type { RegisteredStatechart } from '../../machines/statechart/registered.ts';
import { button, make, setOptions } from './dom.ts';
import { OFFLINE_ONLY, type Link } from './link.ts';

/** Sets a breakpoint on a state of one of the game's own statecharts. */
export class StateBreak {
  readonly element: HTMLElement;
  readonly #link: Link;
  readonly #state = make('select', { ariaLabel: 'State' });
  readonly #whose = make('select', { ariaLabel: 'Whose state' });
  readonly #toggle = button('Break on entering', () => this.#link.breakpoints.toggle(this.#breakpoint));
  #holder = '';

  constructor(link: Link) {
    this.#link = link;
    this.#state.onchange = this.#whose.onchange = (): void => link.wake();
    if (link.client) Object.assign(this.#toggle, OFFLINE_ONLY);
    this.element = make('div', { className: 'row', hidden: true }, this.#toggle, this.#state, this.#whose);
  }

  show(chart: RegisteredStatechart | undefined): void {
    this.element.hidden = !chart;
    if (!chart) return;
    const { chosen, breakpoints } = this.#link;
    const [, ...nodes] = nodesOf(chart.machine.root);
    const states = nodes.filter(({ type }) => type !== 'history').map(({ path }) => path.join('.'));
    this.#holder = chart.holder;
    this.#whose.hidden = chart.on === 'store';
    setOptions(
      this.#state,
      states.map((state) => [state, state] as const),
    );
    const one = chosen && chart.on === 'entity' ? [['chosen', `on entity ${chosen.entity}`] as const] : [];
    setOptions(this.#whose, [['', 'on any entity'], ...one]);
    this.#toggle.setAttribute('aria-pressed', String(breakpoints.has(this.#breakpoint)));
  }

  get #breakpoint(): Breakpoint {
    return { holder: this.#holder, state: this.#state.value, ...(this.#whose.value && { of: this.#link.chosen }) };
  }
}
