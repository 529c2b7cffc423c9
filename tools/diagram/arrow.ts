import { element, rounded } from './markup.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

const HEAD = { length: 7, halfWidth: 3.6 };

const at = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;

/** A smooth line that leaves and meets each point vertically. The head is a path: a marker cannot be lit by a class. */
export function arrow(points: readonly Point[]): string {
  const tip = points[points.length - 1];
  const back = tip.y - Math.sign(tip.y - points[points.length - 2].y) * HEAD.length;
  const route = [...points.slice(0, -1), { x: tip.x, y: back }];
  const curves = route.slice(1).map((to, index) => {
    const from = route[index];
    const y = (from.y + to.y) / 2;
    return `C${at({ x: from.x, y })} ${at({ x: to.x, y })} ${at(to)}`;
  });
  const corners = [-1, 1].map((side) => at({ x: tip.x + side * HEAD.halfWidth, y: back }));
  return (
    element('path', { class: 'wire', d: `M${at(route[0])}${curves.join('')}` }) +
    element('path', { class: 'head', d: `M${at(tip)}L${corners.join('L')}Z` })
  );
}
