import type { AnyStateMachine } from 'xstate';
import { detailsOf, labelOf, readChart, type ChartState, type Notes } from './chart.ts';

/** Whatever Mermaid could take as syntax, Markdown or HTML becomes a character code. */
function escapeMermaid(text: string): string {
  return (
    text
      .replace(/[^\p{L}\p{N} ,.()↻→…]/gu, (found) => `#${/\p{Cc}/u.test(found) ? 32 : found.codePointAt(0)};`)
      // Mermaid finds this keyword anywhere in a line, even between quotes.
      .replace(/(direction) /gi, '$1#32;')
  );
}

/** A machine as a Mermaid state diagram. Ids are made up, so that a name is only ever a label. */
export function mermaidStatechart(machine: AnyStateMachine, notes?: Notes): string {
  const ids = new Map<object, string>();
  const idOf = (item: object): string => ids.get(item) ?? (ids.set(item, `s${ids.size}`).get(item) as string);
  const declare = (item: object, lines: readonly string[]): string =>
    `state "${lines.map(escapeMermaid).join('<br>') || ' '}" as ${idOf(item)}`;
  const indent = (line: string): string => `  ${line}`;
  const captionOf = ({ notes, remarks }: ChartState): string[] => [...notes, ...remarks.map(({ text }) => text)];

  const box = (state: ChartState): string[] => {
    const lines = [state.type === 'history' ? `${state.key} (history)` : state.key, ...captionOf(state)];
    if (state.children.length === 0) return [declare(state, lines)];
    // Mermaid leaves room for only one line above a state's children.
    return [declare(state, [lines.join(', ')]), `state ${idOf(state)} {`, ...interior(state).map(indent), '}'];
  };
  const interior = (parent: ChartState): string[] => {
    const { type, children, initial, links } = parent;
    if (type === 'parallel') return children.flatMap((child, index) => [...(index > 0 ? ['--'] : []), ...box(child)]);
    const arrows = links.flatMap((link) => {
      const [label, details] = [labelOf(link.transition), detailsOf(link, parent)];
      const arrow = (from: object, lines: string[]): string =>
        `${idOf(from)} --> ${idOf(link.target)}: ${lines.map(escapeMermaid).join('<br>')}`;
      return link.sources.length === 1
        ? [arrow(link.sources[0], [label, ...details])]
        : [declare(link, details), arrow(link, [label])];
    });
    return [
      ...children.flatMap(box),
      ...(initial ? [`[*] --> ${idOf(initial)}`] : []),
      ...arrows,
      ...children.filter((child) => child.type === 'final').map((child) => `${idOf(child)} --> [*]`),
    ];
  };

  const root = readChart(machine, notes);
  const body = root.type === 'parallel' ? box(root) : interior(root);
  if (root.type !== 'parallel' && captionOf(root).length > 0) body.push(declare(root, captionOf(root)));
  return ['stateDiagram-v2', ...body.map(indent)].join('\n');
}
