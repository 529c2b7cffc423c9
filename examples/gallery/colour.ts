import { create } from './create.ts';

const KEYWORDS = `as async await break case catch class const continue default else export extends finally for from
  function if implements import in instanceof interface keyof let new of readonly return satisfies switch throw try
  type typeof void while yield`.split(/\s+/);

/** By a file's extension. Where two patterns match at one place, the earlier wins. */
const GRAMMARS: Readonly<Record<string, Readonly<Record<string, RegExp>>>> = {
  ts: {
    comment: /\/\/.*|\/\*[^]*?\*\//,
    string: /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\])*`/,
    keyword: new RegExp(`(?<![\\w.])(?:${KEYWORDS.join('|')})\\b(?![:.,])`),
    value: /\b(?:0x[\da-f]+|\d[\d_]*(?:\.\d+)?(?:e-?\d+)?|true|false|null|undefined|[A-Z][A-Z_\d]+)\b/,
    type: /\b[A-Z]\w*/,
    call: /\b\w+(?=\()/,
  },
  html: { comment: /<!--[^]*?-->/, string: /"[^"]*"/, keyword: /(?<=<[/!]?)[\w-]+/, type: /[\w-]+(?==")/ },
  css: {
    comment: /\/\*[^]*?\*\//,
    string: /'[^'\n]*'/,
    keyword: /[^\s{}].*(?= \{)/,
    call: /[\w-]+(?=:\s)/,
    value: /#[\da-f]+\b|\b\d[\w.%]*/,
  },
};

/** The text, whole and in order, with each token in a span whose class is its kind. */
export function colour(text: string, file: string): (Node | string)[] {
  const grammar = Object.entries(GRAMMARS[file.slice(file.lastIndexOf('.') + 1).replace('tsx', 'ts')]);
  const tokens = new RegExp(grammar.map(([, { source }]) => `(${source})`).join('|'), 'g');
  const pieces: (Node | string)[] = [];
  let end = 0;
  for (const match of text.matchAll(tokens)) {
    const [className] = grammar[match.indexOf(match[0], 1) - 1];
    pieces.push(text.slice(end, match.index), create('span', { className }, match[0]));
    end = match.index + match[0].length;
  }
  return [...pieces, text.slice(end)];
}
