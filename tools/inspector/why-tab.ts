import type { ValueReport } from '../../actors/conductor/debugger/reports.ts';
import type { News } from '../../actors/conductor/inspection/index.ts';
import type { ValueId } from '../../actors/protocol/changes.ts';
import { ChangeLine } from './change-line.ts';
import { differenceLines, holderName, whenOf, whoOf } from './change-text.ts';
import { button, make, setOptions, setText } from './dom.ts';
import { OFFLINE_ONLY, type Link, type Part } from './link.ts';
import { ValuePlot } from './value-plot.ts';

const SPANS = [
  ['Infinity', 'all ticks kept'],
  ['600', '600 ticks'],
  ['60', '60 ticks'],
] as const;

/** Gives a list a row for each item. Rows are kept, so that one can be clicked or have the focus while the game runs. */
function showRows(list: HTMLElement, rows: readonly { cells: string[]; title: string; onclick(): void }[]): void {
  while (list.children.length > rows.length) list.lastChild?.remove();
  rows.forEach(({ cells, title, onclick }, index) => {
    const row = list.children[index] ?? list.appendChild(make('button', {}, ...cells.map(() => make('span'))));
    Object.assign(row, { onclick, title });
    cells.forEach((text, cell) => setText(row.children[cell], text));
  });
}

/** One value: its plot over the ticks kept, and who has changed it. */
export class WhyTab implements Part {
  readonly element: HTMLElement;
  readonly #link: Link;
  readonly #hint = make('p', { className: 'muted' }, 'In the World tab, choose the name of a field or of a store.');
  readonly #body = make('div', { className: 'why', hidden: true });
  readonly #path = make('h3', { className: 'path' });
  readonly #value = make('p', { className: 'value' });
  readonly #plot: ValuePlot;
  readonly #span = make('select', { ariaLabel: 'Span of the plot' });
  readonly #progress = make('span', { className: 'muted' });
  readonly #break = button('Break on change', () => this.#id && this.#link.breakpoints.toggle(this.#id));
  readonly #difference = make('p', { className: 'difference' });
  readonly #last: ChangeLine;
  readonly #next: ChangeLine;
  readonly #keys = make('div', { className: 'row keys', role: 'group', ariaLabel: 'Keys inside it' });
  readonly #earlier = make('div', { className: 'rows' });
  readonly #earlierTitle = make('p', { className: 'muted' }, 'Earlier changes');
  #id: ValueId | undefined;

  constructor(link: Link) {
    this.#link = link;
    this.#plot = new ValuePlot((tickFrom) => link.time.seek(tickFrom));
    [this.#last, this.#next] = [new ChangeLine(link), new ChangeLine(link)];
    setOptions(this.#span, SPANS);
    this.#span.onchange = (): void => link.wake();
    if (link.client) Object.assign(this.#break, OFFLINE_ONLY);
    this.#body.append(
      make('div', { className: 'row spread' }, this.#path, this.#value),
      this.#keys,
      this.#plot.element,
      make('div', { className: 'row' }, this.#span, this.#break, this.#progress),
      make('div', { className: 'card last' }, this.#difference, this.#last.element),
      this.#next.element,
      this.#earlierTitle,
      this.#earlier,
    );
    this.element = make('div', {}, this.#hint, this.#body);
  }

  /** Call once the tab shows. */
  open(id: ValueId): void {
    const { holder, of, path } = (this.#id = id);
    const crumbs = [holderName(holder), ...path].flatMap((name, depth) => {
      // A component as a whole is no value.
      const leads = depth < path.length && (depth > 0 || !of);
      const crumb = leads ? button(name, () => this.open({ ...id, path: path.slice(0, depth) })) : name;
      return depth > 0 ? ['.', crumb] : [crumb];
    });
    this.#path.replaceChildren(...crumbs, make('span', { className: 'muted' }, of ? ` of entity ${of.entity}` : ''));
    this.#hint.hidden = true;
    this.#body.hidden = false;
    this.#show({ done: 0, text: '', keys: [], plot: { span: [0, 0], step: 1, columns: [] } }, id, 0);
    this.#plot.element.focus();
    this.#link.wake();
  }

  async refresh({ tick }: News): Promise<void> {
    const id = this.#id;
    if (!id) return;
    const report = await this.#link.debug('showValue', id, this.#plot.width, Number(this.#span.value));
    if (id === this.#id) this.#show(report, id, tick);
  }

  #show({ text, keys, plot, changes, next, done, problem }: ValueReport, id: ValueId, tick: number): void {
    const link = this.#link;
    const [last, ...earlier] = changes ?? [];
    setText(this.#value, text);
    this.#plot.show(plot, tick, text);
    setText(this.#progress, done < 0.99 && !problem ? `replaying, ${Math.floor(100 * done)}%` : '');
    this.#break.setAttribute('aria-pressed', String(link.breakpoints.has(id)));
    const shown = problem ? undefined : last;
    const none = changes ? 'It has not changed in the ticks kept up to here.' : 'Replaying to find its last change…';
    setText(this.#difference, shown ? differenceLines(shown).join('\n') : '');
    this.#last.show(shown ? 'Last changed' : (problem ?? none), shown);
    this.#next.show(next ? 'Next changed' : '', next);
    this.#keys.hidden = keys.length === 0;
    this.#earlierTitle.hidden = earlier.length === 0;
    showRows(
      this.#keys,
      keys.map((key) => ({
        cells: [`.${key}`],
        title: `Why is ${key} so?`,
        onclick: () => this.open({ ...id, path: [...id.path, key] }),
      })),
    );
    showRows(
      this.#earlier,
      earlier.map((change) => {
        const cells = [String(change.tick), whoOf(change, link.game), differenceLines(change).join(', ')];
        return { cells, title: `${cells[2]}\nby ${cells[1]} ${whenOf(change)}`, onclick: () => link.goTo(change) };
      }),
    );
  }
}
