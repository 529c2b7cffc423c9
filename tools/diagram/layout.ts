import { Graph, layout } from '@dagrejs/dagre';
import type { Point } from './arrow.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Edge {
  /** Indexes of boxes. */
  readonly from: number;
  readonly to: number;
  readonly label?: Size;
}

export interface Layout extends Size {
  /** The top left corner of each box. */
  readonly corners: Point[];
  /** For each edge, its way from box to box, broken at its label, and the middle of that. */
  readonly routes: { readonly strokes: Point[][]; readonly label: Point }[];
}

interface End {
  readonly box: number;
  readonly toward: Point;
  readonly port: { x: number; y: number };
}

const GAP = 22;
/** What a side panel has room for. */
const ROOM = 390;
const CORNER = 12;

/** The boxes that edges join, as groups in order of their first box. */
function islands(count: number, edges: readonly Edge[]): number[][] {
  let owner = Array.from({ length: count }, (_, box) => box);
  for (const { from, to } of edges) {
    const [kept, dropped] = [owner[from], owner[to]].sort((a, b) => a - b);
    owner = owner.map((island) => (island === dropped ? kept : island));
  }
  return [...new Set(owner)].map((island) => owner.flatMap((other, box) => (other === island ? [box] : [])));
}

/** Arrows meet a box at its top or bottom, side by side in the order in which they come. */
function dock(ends: readonly End[], { x, y }: Point, { width, height }: Size): void {
  for (const above of [true, false]) {
    const side = ends.filter(({ toward }) => toward.y < y + height / 2 === above);
    side.sort((a, b) => a.toward.x - b.toward.x);
    const inset = Math.min(CORNER, width / 2);
    const pitch = Math.min(16, (width - 2 * inset) / Math.max(1, side.length - 1));
    let least = x + inset;
    side.forEach(({ toward, port }, index) => {
      const most = x + width - inset - pitch * (side.length - 1 - index);
      port.x = Math.max(least, Math.min(most, toward.x));
      port.y = above ? y : y + height;
      least = port.x + pitch;
    });
  }
}

interface Island extends Size {
  readonly graph: Graph;
  readonly members: readonly number[];
}

/** Dagre's balanced layout, unless that is too wide and a leaning one is clearly narrower. */
function place(members: readonly number[], boxes: readonly Size[], edges: readonly Edge[]): Island {
  const attempt = (align?: 'UL' | 'UR' | 'DL' | 'DR'): Island => {
    const graph = new Graph({ multigraph: true });
    graph.setGraph({ nodesep: 14, edgesep: 10, ranksep: 44, align });
    for (const box of members) graph.setNode(`box${box}`, { width: boxes[box].width, height: boxes[box].height });
    edges.forEach(({ from, to, label }, index) => {
      // The first way into a box is the one most worth keeping short and straight.
      const weight = to > 0 && edges.findIndex((edge) => edge.to === to) === index ? 4 : 1;
      const size = { width: label?.width ?? 0, height: label?.height ?? 0, labelpos: 'c', weight };
      if (members.includes(from)) graph.setEdge(`box${from}`, `box${to}`, size, String(index));
    });
    layout(graph);
    const { width, height } = graph.graph() as Size;
    return { graph, members, width, height };
  };
  const balanced = attempt();
  if (balanced.width <= ROOM) return balanced;
  const [narrowest] = (['UL', 'UR', 'DL', 'DR'] as const).map(attempt).sort((a, b) => a.width - b.width);
  return narrowest.width < 0.92 * balanced.width ? narrowest : balanced;
}

/** Lays boxes out from top to bottom. Parts that nothing joins go one below another, to keep the picture narrow. */
export function arrange(boxes: readonly Size[], edges: readonly Edge[]): Layout {
  const placed = islands(boxes.length, edges).map((members) => place(members, boxes, edges));
  const width = Math.max(...placed.map((island) => island.width));
  const corners: Point[] = [];
  const routes: Layout['routes'] = [];
  const ends: End[] = [];
  let top = 0;
  for (const { graph, members, ...size } of placed) {
    const shifted = ({ x, y }: Point): Point => ({ x: x + (width - size.width) / 2, y: y + top });
    const rows = new Map<number, number>();
    const occupy = ({ y }: Point, { height }: Size): unknown => rows.set(y, Math.max(rows.get(y) ?? 0, height));
    for (const box of members) {
      const middle = shifted(graph.node(`box${box}`) as Point);
      corners[box] = { x: middle.x - boxes[box].width / 2, y: middle.y - boxes[box].height / 2 };
      occupy(middle, boxes[box]);
    }
    const ways = graph.edges().map((key) => {
      const found = graph.edge(key) as { points: Point[] } & Point;
      const { label } = edges[Number(key.name)];
      if (label) occupy(shifted(found), label);
      return { index: Number(key.name), bends: found.points.slice(1, -1).map(shifted), middle: shifted(found) };
    });
    for (const { index, bends, middle } of ways) {
      const { from, to, label } = edges[index];
      const down = Math.sign(corners[to].y - corners[from].y);
      const [start, end] = [{ ...bends[0] }, { ...bends[0] }];
      ends.push({ box: from, toward: bends[0], port: start }, { box: to, toward: bends[bends.length - 1], port: end });
      const strokes: Point[][] = [[start]];
      const reach = ({ x, y }: Point, offset: number): unknown =>
        strokes[strokes.length - 1].push({ x, y: y + (down * offset) / 2 });
      // An arrow runs straight past each row of boxes or labels, so that it cuts no corner.
      for (const bend of label || bends.length > 1 ? bends : []) {
        const height = rows.get(bend.y) ?? 0;
        reach(bend, -height);
        if (label && bend.y === middle.y) {
          reach(bend, -label.height);
          strokes.push([]);
          reach(bend, label.height);
        }
        reach(bend, height);
      }
      strokes[strokes.length - 1].push(end);
      routes[index] = { strokes, label: middle };
    }
    top += size.height + GAP;
  }
  boxes.forEach((size, box) =>
    dock(
      ends.filter((end) => end.box === box),
      corners[box],
      size,
    ),
  );
  return { width, height: top - GAP, corners, routes };
}
