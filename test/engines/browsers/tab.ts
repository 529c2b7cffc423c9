export const ENGINES = ['chromium', 'firefox', 'webkit'] as const;
export type EngineName = (typeof ENGINES)[number];

/** One page of a real browser, driven alike in all three engines. Places are in CSS pixels. */
export interface Tab {
  goto(url: string): Promise<void>;
  /** Runs a function in the page, and awaits it. Its arguments and its result travel as JSON. */
  evaluate<A extends unknown[], R>(work: (...args: A) => R, ...args: A): Promise<Awaited<R>>;
  /** A key is named by its code: `KeyA`, `Digit1`, `Space`, `Enter`, `Escape`, `F2` or an arrow. */
  keyDown(code: string): Promise<void>;
  /** Of two keys that are held, WebKit's driver tells the page only of the later one's release. */
  keyUp(code: string): Promise<void>;
  mouseMove(x: number, y: number): Promise<void>;
  mouseDown(): Promise<void>;
  mouseUp(): Promise<void>;
  /** Puts a finger down or moves it, or with no place lifts it. Only Firefox's has this. */
  touch?(finger: number, at?: readonly [x: number, y: number]): Promise<void>;
  /** Sets the size of the page, not of the window around it. */
  resize(width: number, height: number): Promise<void>;
  /** A PNG of what the page shows. */
  screenshot(): Promise<Buffer>;
  /** Ends the browser, or in Firefox the page and all that it has stored. */
  close(): Promise<void>;
}

export const FIRST_SIZE = { width: 800, height: 600 };

/** An expression that gives the JSON of a call's outcome, since each protocol passes values and errors its own way. */
export function callExpression(work: (...args: never[]) => unknown, args: unknown[]): string {
  return `(async () => (${work})(...${JSON.stringify(args)}))().then(
    (value) => JSON.stringify({ value }),
    (error) => JSON.stringify({ error: String(error) + '\\n' + error?.stack }))`;
}

export function callResult(json: unknown): any {
  const { value, error } = JSON.parse(json as string);
  if (error !== undefined) throw new Error(`In the page: ${error}`);
  return value;
}
