import { checkWhole } from '../../../src/errors/checks.ts';
import type { Layout } from '../layout/layout.ts';
import { placeScrolling, scrollBarRoom } from '../layout/scrolling.ts';
import {
  measureColumn,
  measureRow,
  most,
  placeColumn,
  placeRow,
  type Align,
  type Justify,
  type Stack,
} from '../layout/stack.ts';
import {
  WIDGET_OPTIONS,
  checkChoice,
  checkWidgetOptions,
  widgetsOf,
  type Measured,
  type Widget,
  type WidgetOptions,
  type Widgets,
} from '../layout/widget.ts';
import { inset, type Box } from '../model/box.ts';

export interface StackOptions extends WidgetOptions {
  readonly gap?: number;
  /** By default the theme's on a panel, and else 0. */
  readonly padding?: number;
  /** Across it. A column stretches its children by default, and a row centres them. */
  readonly align?: Align;
  /** Along it, where no child grows. */
  readonly justify?: Justify;
  /** Draws a panel behind it. */
  readonly panel?: boolean;
}

export interface ListOptions extends StackOptions {
  /** How many show at once. By default as many as there is room for. */
  readonly rows?: number;
}

interface Arrangement {
  readonly align: Align;
  readonly cells?: number;
  measure(layout: Layout, stack: Stack, room: number): Measured;
  place(layout: Layout, stack: Stack, box: Box): void;
}

const OPTIONS = [...WIDGET_OPTIONS, 'gap', 'padding', 'align', 'justify', 'panel'];

function container(owner: string, given: Widgets, options: StackOptions, how: Arrangement, known = OPTIONS): Widget {
  checkWidgetOptions(owner, options, known);
  const { align = how.align, justify = 'start' } = options;
  checkChoice(owner, 'align', align, ['start', 'center', 'end', 'stretch']);
  checkChoice(owner, 'justify', justify, ['start', 'center', 'end', 'between']);
  const children = widgetsOf(owner, given);
  const stackIn = ({ theme }: Layout): Stack => ({
    children,
    gap: options.gap ?? theme.gap,
    align,
    justify,
    cells: how.cells,
  });
  const paddingIn = ({ theme }: Layout): number => options.padding ?? (options.panel ? theme.padding : 0);
  return {
    kind: 'widget',
    shows: [owner, how.cells, children],
    options,
    measure(layout, room) {
      const edges = 2 * paddingIn(layout);
      const { width, height, minHeight = height } = how.measure(layout, stackIn(layout), Math.max(0, room - edges));
      return { width: width + edges, height: height + edges, minHeight: minHeight + edges };
    },
    place(layout, box) {
      const placeChildren = (): void => how.place(layout, stackIn(layout), inset(box, paddingIn(layout)));
      if (options.panel) layout.addUnder({ box, solid: true, paint: (painter) => painter.panel(box) }, placeChildren);
      else placeChildren();
    },
  };
}

/** Widgets side by side. */
export function row(children: Widgets, options: StackOptions = {}): Widget {
  return container('row()', children, options, { align: 'center', measure: measureRow, place: placeRow });
}

/** Widgets one above another. It scrolls if it is taller than its room. */
export function column(children: Widgets, options: StackOptions = {}): Widget {
  return container('column()', children, options, {
    align: 'stretch',
    measure(layout, stack, room) {
      const bar = layout.widened.has(stack.children) ? scrollBarRoom(layout.theme) : 0;
      const size = measureColumn(layout, stack, Math.max(0, room - bar));
      return { ...size, width: size.width + bar };
    },
    place(layout, stack, box) {
      if (measureColumn(layout, stack, box.width).minHeight <= box.height) placeColumn(layout, stack, box);
      else if (placeScrolling(layout, stack, box, options.key)) layout.scrolling.add(stack.children);
    },
  });
}

/** A column on a panel. */
export function panel(children: Widgets, options: StackOptions = {}): Widget {
  return column(children, { panel: true, ...options });
}

/** A column that scrolls by the wheel, by a drag and after the focus. */
export function list(children: Widgets, options: ListOptions = {}): Widget {
  const how: Arrangement = {
    align: 'stretch',
    measure(layout, stack, room) {
      const bar = scrollBarRoom(layout.theme);
      const inner = Math.max(0, room - bar);
      const { width, height } = measureColumn(layout, stack, inner);
      const tallest = most(stack.children.map((child) => layout.measure(child, inner).height));
      const heightOf = (rows: number): number =>
        rows * ((tallest || layout.around.controlHeight) + stack.gap) - stack.gap;
      return { width: width + bar, height: options.rows ? heightOf(options.rows) : height, minHeight: heightOf(1) };
    },
    place: (layout, stack, box) => placeScrolling(layout, stack, box, options.key),
  };
  return container('list()', children, options, how, [...OPTIONS, 'rows']);
}

/** Rows of cells of one width. With `rows` it scrolls as a list does. */
export function grid(columns: number, children: Widgets, options: ListOptions = {}): Widget {
  checkWhole('The columns of grid()', columns, 1, 1000);
  const cells = widgetsOf('grid()', children);
  const how: Arrangement = { align: 'stretch', cells: columns, measure: measureRow, place: placeRow };
  const lines = Array.from({ length: Math.ceil(cells.length / columns) }, (_, line) =>
    container('grid()', cells.slice(line * columns, (line + 1) * columns), { gap: options.gap }, how),
  );
  const { rows, ...rest } = options;
  return rows === undefined ? column(lines, rest) : list(lines, options);
}

/** Empty room. Without a size it takes what is left over. */
export function spacer(options: WidgetOptions = { grow: 1 }): Widget {
  checkWidgetOptions('spacer()', options, WIDGET_OPTIONS);
  return {
    kind: 'widget',
    shows: ['spacer'],
    options,
    measure: () => ({ width: 0, height: 0 }),
    place: () => undefined,
  };
}
