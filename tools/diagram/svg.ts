import type { AnyStateMachine } from 'xstate';
import { arrow } from './arrow.ts';
import { detailsOf, readChart, type ChartState, type ChartTransition, type Link, type Notes } from './chart.ts';
import { arrange, type Edge } from './layout.ts';
import { element, line, moved, stack, title, wrap, type Figure } from './markup.ts';
import { STYLE } from './style.ts';

const MARGIN = 16;
const START: Figure = { width: 10, height: 10, markup: element('circle', { class: 'start', cx: 5, cy: 5, r: 5 }) };

function transitionGroup({ from, to, event, description }: ChartTransition, ...content: string[]): string {
  const data = { 'data-from': from, 'data-to': to, 'data-event': event };
  return element('g', { class: 'transition', ...data }, title(description), ...content);
}

function plate(link: Link, parent: ChartState): Figure {
  const { trigger, guards } = link.transition;
  const shared = link.sources.length !== 1;
  const text = stack([
    line('event', trigger),
    ...guards.map((guard, index) => line('guard', `${index > 0 ? 'or ' : ''}[${guard}]`)),
    ...detailsOf(link, parent).flatMap((detail) => wrap(detail, 22).map((part) => line('detail', part))),
  ]);
  const [x, y] = shared ? [9, 4] : [3, 0];
  const size = { width: text.width + 2 * x, height: text.height + 2 * y };
  const back = element('rect', { class: shared ? 'plate shared' : 'plate', ...size, rx: shared ? 10 : 5 });
  return { ...size, markup: back + moved(x, y, text.markup) };
}

/** Links between the same two states share an arrow. */
function bundle(links: readonly Link[]): Link[][] {
  const bundles = new Map<string, Link[]>();
  links.forEach((link, index) => {
    const key = JSON.stringify(link.sources.length === 1 ? [link.sources[0].key, link.target.key] : index);
    bundles.set(key, [...(bundles.get(key) ?? []), link]);
  });
  return [...bundles.values()];
}

/** The children of a state and the arrows between them. A transition that many share starts from its own label. */
function interior(parent: ChartState): Figure {
  const { children, initial, links } = parent;
  if (parent.type === 'parallel') {
    const width = Math.max(...children.map((child) => drawState(child).width));
    return stack(
      children.map((child) => drawState(child, width)),
      10,
    );
  }
  // Dagre breaks cycles in the order of the boxes, so the initial state goes first and ends up on top.
  const states = initial ? [initial, ...children.filter((child) => child !== initial)] : children;
  const boxes = states.map((state) => drawState(state));
  const bundles = bundle(links).map((group) => ({ group, plates: group.map((link) => plate(link, parent)) }));
  const edges = bundles.map(({ group: [{ sources, target }], plates }): Edge => {
    const to = states.indexOf(target);
    if (sources.length === 1) return { from: states.indexOf(sources[0]), to, label: stack(plates) };
    return { from: boxes.push(plates[0]) - 1, to };
  });
  if (initial) edges.push({ from: boxes.push(START) - 1, to: 0 });

  const { width, height, corners, routes } = arrange(boxes, edges);
  const placed = (box: number): string => moved(corners[box].x, corners[box].y, boxes[box].markup);
  const arrows = edges.flatMap(({ from, label }, index) => {
    const { strokes, label: middle } = routes[index];
    const wire = arrow(strokes);
    if (index === bundles.length) return wire + placed(from);
    const { group, plates } = bundles[index];
    if (!label) return transitionGroup(group[0].transition, wire, placed(from));
    let y = middle.y - label.height / 2;
    return plates.map(({ width, height, markup }, at) => {
      const text = moved(middle.x - width / 2, y, markup);
      y += height;
      // Each has its own copy of the arrow, to be lit with it. Only the first shows otherwise.
      return transitionGroup(group[at].transition, at > 0 ? element('g', { class: 'twin' }, wire) : wire, text);
    });
  });
  return { width, height, markup: [...arrows, ...states.map((_, box) => placed(box))].join('\n') };
}

function caption({ key, type, notes, remarks }: ChartState, named: boolean): Figure {
  const noted = notes.flatMap((note) => wrap(note, 42)).map((note) => line('note', note));
  const remarked = remarks.map(({ text, transition }) => {
    const figure = stack(wrap(text, named ? 26 : 50).map((part) => line('detail', part)));
    return { ...figure, markup: transitionGroup(transition, figure.markup) };
  });
  const name = named ? [line('name', type === 'history' ? `(H) ${key}` : key)] : [];
  const figure = stack(
    [name, noted, remarked].filter((part) => part.length > 0).map((part) => stack(part)),
    3,
  );
  return { ...figure, markup: element('g', { class: 'caption' }, figure.markup) };
}

/** A state's box. A region of a parallel state is given its width, which it shares with the others. */
function drawState(state: ChartState, regionWidth?: number): Figure {
  const nested = state.children.length > 0;
  const content = stack([caption(state, true), ...(nested ? [interior(state)] : [])], 8);
  const width = regionWidth ?? Math.max(72, content.width + 22);
  const height = content.height + (nested ? 20 : 16);
  const kind = regionWidth ? 'box region' : nested ? 'box compound' : 'box';
  const ring = { class: 'ring', x: 3, y: 3, width: width - 6, height: height - 6, rx: 6 };
  const markup = element(
    'g',
    { class: 'state', 'data-state': state.path },
    title(state.description),
    element('rect', { class: kind, width, height, rx: 9 }),
    state.type === 'final' ? element('rect', ring) : '',
    moved((width - content.width) / 2, 8, content.markup),
  );
  return { width, height, markup };
}

/**
 * A machine as a standalone SVG. `notes` are lines to write in states, by path or id.
 * Add the class `active` to a `.state[data-state]`, or `lit` to a `.transition[data-from][data-to][data-event]`.
 * A transition that a parent owns, or that many siblings share, has the parent's path as `data-from`.
 */
export function drawStatechart(machine: AnyStateMachine, notes?: Notes): string {
  return draw(machine, notes, element('style', {}, STYLE));
}

/** The same for a page that adopts `STYLE` itself, since a content security policy may refuse a style element. */
export function drawUnstyledStatechart(machine: AnyStateMachine): string {
  return draw(machine, undefined, '');
}

function draw(machine: AnyStateMachine, notes: Notes | undefined, style: string): string {
  const root = readChart(machine, notes);
  const parts = [caption(root, false), ...(root.children.length > 0 ? [interior(root)] : [])];
  const content = stack(
    parts.filter((part) => part.height > 0),
    10,
  );
  const [width, height] = [content.width, content.height].map((size) => Math.ceil(size) + 2 * MARGIN);
  const frame = { width, height, viewBox: `0 0 ${width} ${height}` };
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      class: 'statechart',
      ...frame,
      role: 'img',
      'aria-label': `The statechart ${root.key}`,
    },
    style,
    element('rect', { class: 'backdrop', width, height, rx: 12 }),
    moved(MARGIN, MARGIN, content.markup),
  );
}
