import { clamp, within, type Box } from '../model/box.ts';
import type { Theme } from '../model/theme.ts';
import type { Layout } from './layout.ts';
import type { Placed, Scroller } from './placed.ts';
import { placeInColumn, type Stack } from './stack.ts';

/** What a scroll bar takes from its list's width. */
export const scrollBarRoom = ({ size }: Theme): number => Math.ceil(size * 0.8);

/** `tops` has one more than there are rows. */
function scrollerOf(tops: readonly number[], room: number, wanted: number): Scroller {
  const count = tops.length - 1;
  const earliestWith = (row: number): number => {
    let first = row;
    while (first > 0 && tops[row + 1] - tops[first - 1] <= room) first--;
    return first;
  };
  const last = count > 0 ? earliestWith(count - 1) : 0;
  const first = clamp(wanted, 0, last);
  let end = Math.min(count, first + 1);
  while (end < count && tops[end + 1] - tops[first] <= room) end++;
  const pitch = Math.max(1, tops[count] / Math.max(1, count));
  return { first, end, last, pitch, firstFor: (row) => clamp(first, earliestWith(row), row) };
}

function addScrollBar(layout: Layout, list: Placed, { first, end, last }: Scroller, count: number): void {
  const { size, colors } = layout.theme;
  const box = within(list.box, { width: scrollBarRoom(layout.theme), height: list.box.height }, 1);
  const track = within(box, { width: Math.max(2, Math.round(size / 3)), height: box.height }, 1);
  const length = Math.min(box.height, Math.max(size, Math.round((box.height * (end - first)) / count)));
  layout.add({
    id: `scroll bar:${list.id}`,
    box,
    control: {
      handle: {
        box,
        upright: true,
        slide({ y }, { memory }) {
          const share = (y - box.y - length / 2) / Math.max(1, box.height - length);
          memory.scroll[list.id] = Math.round(clamp(share, 0, 1) * last);
        },
      },
    },
    paint(painter) {
      painter.box('track', 2, track, colors.track);
      painter.box('knob', 3, within(track, { ...track, height: length }, 0, first / last), colors.muted);
    },
  });
}

/** Nothing is clipped, so a list moves by whole rows, and shows only those that fit. Tells whether it needs a bar. */
export function placeScrolling(layout: Layout, column: Stack, box: Box, key: string | undefined): boolean {
  const { children, gap } = column;
  const topsAt = (width: number): number[] => {
    const tops = [0];
    for (const child of children)
      tops.push(tops.at(-1)! + Math.min(box.height, layout.measure(child, width).height) + gap);
    return tops;
  };
  const room = box.height + gap;
  const needsBar = topsAt(box.width).at(-1)! > room;
  const width = Math.max(0, box.width - (needsBar ? scrollBarRoom(layout.theme) : 0));
  const tops = topsAt(width);
  const paint: Placed['paint'] = (painter, { focused }) => {
    const { accent } = painter.theme.colors;
    if (focused) painter.box('ring', 1, { ...box, x: box.x - gap, width: painter.theme.border }, accent);
  };
  layout.addUnder({ kind: 'list', label: key, box, solid: true, paint }, (list) => {
    const scroller = (list.scroller = scrollerOf(tops, room, layout.around.memory.scroll[list.id] ?? 0));
    const { first, end, last } = scroller;
    const from = layout.placed.length;
    children.forEach((child, row) => {
      const slot = { ...box, y: box.y + tops[row] - tops[first], width, height: tops[row + 1] - tops[row] - gap };
      const visible = list.visible && row >= first && row < end;
      layout.inScope({ visible, rows: [...list.rows, [list.id, row]] }, () =>
        placeInColumn(layout, column, child, slot),
      );
    });
    if (last === 0) return;
    // With no control to follow, the keys scroll the list itself.
    list.focusable = !layout.placed.slice(from).some(({ focusable }) => focusable);
    addScrollBar(layout, list, scroller, children.length);
  });
  return needsBar;
}
