import { element, rounded } from './markup.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

const HEAD = { length: 7, halfWidth: 3.6 };

const at = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;

function curve(points: readonly Point[]): string {
  const pieces = points.slice(1).map((to, index) => {
    const from = points[index];
    const y = (from.y + to.y) / 2;
    if (from.x === to.x) return `V${rounded(to.y)}`;
    return `C${at({ x: from.x, y })} ${at({ x: to.x, y })} ${at(to)}`;
  });
  return `M${at(points[0])}${pieces.join('')}`;
}

/** Smooth strokes that meet each point vertically, then a head. That is a path, since no class can light a marker. */
export function arrow(strokes: readonly (readonly Point[])[]): string {
  const last = strokes[strokes.length - 1];
  const [before, tip] = last.slice(-2);
  const back = tip.y - Math.sign(tip.y - before.y) * HEAD.length;
  const wire = [...strokes.slice(0, -1), [...last.slice(0, -1), { x: tip.x, y: back }]].map(curve).join('');
  const corners = [-1, 1].map((side) => at({ x: tip.x + side * HEAD.halfWidth, y: back }));
  return (
    element('path', { class: 'wire', d: wire }) +
    element('path', { class: 'head', d: `M${at(tip)}L${corners.join('L')}Z` })
  );
}
