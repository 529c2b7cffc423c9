import type { Layout } from '../layout/layout.ts';
import type { Placed } from '../layout/placed.ts';
import type { Listed, Memory } from '../model/state.ts';

export function listingOf({ placed }: Layout): Listed[] {
  return placed.flatMap(({ id, kind, label = '', value = null, box, options, control, scroller, rows, ...item }) =>
    kind
      ? {
          ...{ id, kind, label, value: scroller ? scroller.first : value, disabled: Boolean(options?.disabled) },
          ...{ x: box.x, y: box.y, width: box.width, height: box.height },
          ...{ visible: item.visible, revealing: item.revealing === true, focusable: item.focusable },
          track: control?.handle?.ends ?? null,
          ...{ adjusts: control?.adjust !== undefined, lists: rows.map(([list]) => list) },
        }
      : [],
  );
}

/**
 * The control that has the focus once the widgets have changed from those of `before`. If its own has gone but most
 * others have stayed, as when a potion is used up, that is the one now in its place.
 */
export function keptFocus({ placed, page }: Layout, before: readonly Listed[], memory: Memory): string | null {
  const stops = placed.filter(({ focusable }) => focusable);
  const earlier = page === memory.page ? before.filter(({ focusable }) => focusable).map(({ id }) => id) : [];
  const known = new Set(earlier);
  const claimed = stops.find(({ autofocus, id }) => autofocus && !known.has(id));
  if (claimed) return claimed.id;
  if (page === memory.page && stops.some(({ id }) => id === memory.focus)) return memory.focus;
  const place = earlier.indexOf(memory.focus ?? '');
  const stayed = stops.filter(({ id }) => known.has(id)).length;
  if (place >= 0 && stayed > 0 && 2 * stayed >= stops.length) return stops[Math.min(place, stops.length - 1)].id;
  return (stops.find(({ autofocus }) => autofocus) ?? stops[0])?.id ?? null;
}

/** Scrolls each list round an item so that it shows. */
export function scrollTo(layout: Layout, { rows }: Placed, memory: Memory): void {
  for (const [list, row] of rows) memory.scroll[list] = layout.find(list)!.scroller!.firstFor(row);
}

/** After a list has been scrolled away from the focus, the nearest control that shows in it. */
export function nearestShown({ placed }: Layout, hidden: Placed): Placed | undefined {
  const shown = placed.filter(
    ({ focusable, visible, rows }) => focusable && visible && rows[0]?.[0] === hidden.rows[0][0],
  );
  return shown[0]?.box.y > hidden.box.y ? shown[0] : shown.at(-1);
}
