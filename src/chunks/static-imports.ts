const PREAMBLE = String.raw`[\s;]+|//.*|/\*[^]*?\*/|const __vite__\w+ ?=.*`;
const STATEMENT = String.raw`(?:import|export)(?:[\w$*{},\s]+?from)?\s*["']([^"']+)["']`;
const LEADING = new RegExp(`${PREAMBLE}|${STATEMENT}`, 'gy');

/**
 * The paths that a bundler's chunk imports statically. Bundlers put those first, and reading no further means that
 * nothing in a string is ever taken for one.
 */
export function staticImports(code: string): string[] {
  return [...code.matchAll(LEADING)].map(([, path = '']) => path).filter((path) => /^\.{0,2}\//.test(path));
}
