import type { Bindings, Readable } from '../../../src/index.ts';
import { inset, within, type Box } from '../model/box.ts';
import type { Memory } from '../model/state.ts';
import type { Theme } from '../model/theme.ts';
import type { Item, Placed } from './placed.ts';
import type { MeasureText } from './text-sizes.ts';
import { ANCHORS, type Measured, type Widget } from './widget.ts';

/** What a menu's layout depends on, beside its widgets. */
export interface Surroundings {
  readonly theme: Theme;
  readonly safeArea: Box;
  /** The theme's, or more for a finger. */
  readonly controlHeight: number;
  readonly measureText: MeasureText;
  readonly actions: Readable<typeof Bindings>['actions'];
  readonly online: boolean;
  readonly memory: Readonly<Memory>;
}

type Scope = Pick<Placed, 'visible' | 'depth' | 'enclosed' | 'rows'>;

/** Gives each widget of a menu its box and its id. */
export class Layout {
  readonly around: Surroundings;
  readonly theme: Theme;
  /** From back to front. */
  readonly placed: Placed[] = [];
  readonly page: string;
  /** The columns, by their children, that have turned out to need a scroll bar. */
  readonly scrolling = new Set<readonly Widget[]>();
  /** Those that are measured with one. */
  readonly widened: ReadonlySet<readonly Widget[]>;
  readonly #byId = new Map<string, Placed>();
  readonly #counts = new Map<string, number>();
  readonly #sizes = new Map<Widget, [room: number, size: Measured]>();
  #scope: Scope = { visible: true, depth: 0, enclosed: false, rows: [] };
  #deepest = 0;

  /** Only placing a column tells whether it scrolls, so then all is laid out again with room for its bar. */
  static of(around: Surroundings, roots: readonly Widget[]): Layout {
    const first = new Layout(around, roots, []);
    return first.scrolling.size > 0 ? new Layout(around, roots, first.scrolling) : first;
  }

  private constructor(around: Surroundings, roots: readonly Widget[], scrolling: Iterable<readonly Widget[]>) {
    this.widened = new Set(scrolling);
    this.around = around;
    this.theme = around.theme;
    this.page = roots.flatMap(({ options }) => options.key ?? []).join();
    const room = inset(around.safeArea, around.theme.margin);
    for (const root of roots) {
      const { anchor = 'center', x = 0, y = 0, grow } = root.options;
      const { width, height } = grow ? room : this.measure(root, room.width);
      const at = ANCHORS.indexOf(anchor);
      const box = within(room, { width, height: Math.min(height, room.height) }, (at % 3) / 2, Math.floor(at / 3) / 2);
      this.inScope({ depth: this.#deepest + 1 }, () => root.place(this, { ...box, x: box.x + x, y: box.y + y }));
    }
  }

  get scope(): Scope {
    return this.#scope;
  }

  find(id: string | null | undefined): Placed | undefined {
    return this.#byId.get(id ?? '');
  }

  /** A widget's size in whole pixels, with its own `width` and `height`. */
  measure(widget: Widget, room: number): Measured {
    const known = this.#sizes.get(widget);
    if (known?.[0] === room) return known[1];
    const { width, height } = widget.options;
    const natural = widget.measure(this, Math.min(room, width ?? room));
    const tall = Math.ceil(height ?? natural.height);
    const size = {
      width: Math.min(room, Math.ceil(width ?? natural.width)),
      height: tall,
      minHeight: Math.min(tall, natural.minHeight ?? tall),
    };
    this.#sizes.set(widget, [room, size]);
    return size;
  }

  add(item: Item): Placed {
    const { kind, label = '', options, control } = item;
    const name = item.id ?? `${kind ?? 'panel'}:${options?.key ?? label}`;
    const count = this.#counts.get(name) ?? 0;
    this.#counts.set(name, count + 1);
    const placed: Placed = {
      ...item,
      ...this.#scope,
      id: count === 0 ? name : `${count}:${name}`,
      focusable: kind !== undefined && control !== undefined && !options?.disabled,
      autofocus: Boolean(options?.autofocus),
    };
    this.#deepest = Math.max(this.#deepest, placed.depth);
    this.#byId.set(placed.id, placed);
    this.placed.push(placed);
    return placed;
  }

  /** Adds what others lie on, and then places those. */
  addUnder(item: Item, placeChildren: (placed: Placed) => void): void {
    const placed = this.add(item);
    this.inScope({ depth: placed.depth + 1, enclosed: true }, () => placeChildren(placed));
  }

  inScope(change: Partial<Scope>, place: () => void): void {
    const outer = this.#scope;
    this.#scope = { ...outer, ...change };
    place();
    this.#scope = outer;
  }
}
