export interface JsonFault {
  /** An index into the text. */
  readonly at: number;
  readonly cause: string;
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null/y;
// eslint-disable-next-line no-control-regex -- JSON forbids them in a string.
const PLAIN_TEXT = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Where text first stops being JSON. `JSON.parse` tells that in some engines only, and never for every mistake. */
export function findJsonFault(text: string): JsonFault | undefined {
  let at = 0;
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const next = (): string | undefined => (take(SPACE), text[at]);
  const expected = (what: string): JsonFault => {
    if (at >= text.length) return { at, cause: `it ends where ${what} should be` };
    if (/^\/[/*]/.test(text.slice(at, at + 2))) return { at, cause: 'JSON has no comments' };
    const found = /^(\w+|.)/su.exec(text.slice(at, at + 20))![0];
    return { at, cause: `${JSON.stringify(found)} is where ${what} should be` };
  };
  const string = (): JsonFault | undefined => {
    at++;
    do take(PLAIN_TEXT);
    while (take(ESCAPE));
    if (text[at] === '\\') return { at, cause: 'a backslash in a string must be written twice' };
    if (text[at] !== '"') return expected('the closing quote');
    at++;
  };
  const key = (): JsonFault | undefined => {
    const fault = next() === '"' ? string() : expected('a name in double quotes');
    if (fault) return fault;
    if (next() !== ':') return expected('a colon');
    at++;
  };
  const members = (close: '}' | ']'): JsonFault | undefined => {
    at++;
    while (next() !== close) {
      const fault = (close === '}' ? key() : undefined) ?? value();
      if (fault) return fault;
      if (next() === close) break;
      if (text[at] !== ',') return expected(`a comma or ${close}`);
      const comma = at++;
      if (next() === close) return { at: comma, cause: `a comma comes before ${close}` };
    }
    at++;
  };
  const value = (): JsonFault | undefined => {
    const first = next();
    if (first === '{' || first === '[') return members(first === '{' ? '}' : ']');
    if (first === '"') return string();
    return take(SCALAR) ? undefined : expected('a value');
  };
  return value() ?? (next() === undefined ? undefined : expected('the end of the file'));
}
