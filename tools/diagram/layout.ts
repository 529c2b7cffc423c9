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
  /** For each edge, its way from box to box and the middle of its label. */
  readonly routes: { readonly points: Point[]; readonly label: Point }[];
}

interface End {
  readonly box: number;
  readonly toward: Point;
  readonly port: { x: number; y: number };
}

const GAP = 22;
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

/** Lays boxes out from top to bottom. Parts that nothing joins go one below another, to keep the picture narrow. */
export function arrange(boxes: readonly Size[], edges: readonly Edge[]): Layout {
  const graphs = islands(boxes.length, edges).map((members) => {
    const graph = new Graph({ multigraph: true });
    graph.setGraph({ nodesep: 14, edgesep: 10, ranksep: 44 });
    for (const box of members) graph.setNode(`box${box}`, { width: boxes[box].width, height: boxes[box].height });
    edges.forEach(({ from, to, label }, index) => {
      // The first way into a box is the one most worth keeping short and straight.
      const weight = to > 0 && edges.findIndex((edge) => edge.to === to) === index ? 4 : 1;
      const size = { width: label?.width ?? 0, height: label?.height ?? 0, labelpos: 'c', weight };
      if (members.includes(from)) graph.setEdge(`box${from}`, `box${to}`, size, String(index));
    });
    layout(graph);
    return { graph, members, size: graph.graph() as Size };
  });

  const width = Math.max(...graphs.map(({ size }) => size.width));
  const corners: Point[] = [];
  const routes: Layout['routes'] = [];
  const ends: End[] = [];
  let top = 0;
  for (const { graph, members, size } of graphs) {
    const shifted = ({ x, y }: Point): Point => ({ x: x + (width - size.width) / 2, y: y + top });
    const tallest = new Map<number, number>();
    for (const box of members) {
      const { x, y } = shifted(graph.node(`box${box}`) as Point);
      corners[box] = { x: x - boxes[box].width / 2, y: y - boxes[box].height / 2 };
      tallest.set(y, Math.max(tallest.get(y) ?? 0, boxes[box].height));
    }
    for (const key of graph.edges()) {
      const placed = graph.edge(key) as { points: Point[] } & Partial<Point>;
      const { from, to, label } = edges[Number(key.name)];
      const bends = placed.points.slice(1, -1).map(shifted);
      const middle = label ? shifted(placed as Point) : bends[0];
      const down = Math.sign(corners[to].y - corners[from].y);
      // An arrow runs straight past a row of boxes, and through its own label, so that it cuts no corner.
      const straight = (bend: Point, height: number): Point[] =>
        [-down, down].map((side) => ({ x: bend.x, y: bend.y + (side * height) / 2 }));
      const way = bends.flatMap((bend) => {
        const height = tallest.get(bend.y) ?? (bend.y === middle.y ? label?.height : 0);
        return height ? straight(bend, height) : [bend];
      });
      const [start, end] = [{ ...way[0] }, { ...way[0] }];
      ends.push({ box: from, toward: way[0], port: start }, { box: to, toward: way[way.length - 1], port: end });
      routes[Number(key.name)] = {
        points: label ? [start, ...way, end] : [start, ...way.slice(1, -1), end],
        label: middle,
      };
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
