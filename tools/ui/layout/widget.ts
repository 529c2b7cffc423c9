import { checkOptions, shown, suggest } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Box, Size } from '../model/box.ts';
import type { Layout } from './layout.ts';

export type Anchor =
  'top-left' | 'top' | 'top-right' | 'left' | 'center' | 'right' | 'bottom-left' | 'bottom' | 'bottom-right';

/** Row by row. */
export const ANCHORS: readonly Anchor[] = [
  ...(['top-left', 'top', 'top-right', 'left', 'center', 'right', 'bottom-left', 'bottom', 'bottom-right'] as const),
];

/** What every widget takes. Lengths are in the view's pixels. */
export interface WidgetOptions {
  /** Tells it from the others when its label changes or is not its alone. Another key on a root is another page. */
  readonly key?: string;
  readonly width?: number;
  readonly height?: number;
  /** Its share of the room that is left over in its row or column. A root that grows fills the safe area. */
  readonly grow?: number;
  /** Where a root lies in the safe area: `'center'` by default. */
  readonly anchor?: Anchor;
  /** Move a root from there. */
  readonly x?: number;
  readonly y?: number;
}

/** The options of every widget that can have the focus. */
export interface ControlOptions extends WidgetOptions {
  /** Greys it out. The focus passes over it. */
  readonly disabled?: boolean;
  /** It takes the focus as it appears. */
  readonly autofocus?: boolean;
}

export interface Measured extends Size {
  /** The height that it can do with by scrolling. */
  readonly minHeight?: number;
}

/** A description of a part of a menu, for one tick. */
export interface Widget {
  readonly kind: 'widget';
  /** @internal */
  readonly options: WidgetOptions;
  /** @internal With `options`, all that its look depends on, as JSON can tell it. */
  readonly shows: readonly unknown[];
  /** @internal The size that it would like, given at most this width. */
  measure(layout: Layout, room: number): Measured;
  /** @internal */
  place(layout: Layout, box: Box): void;
}

/** Widgets in order. What is `null`, `undefined` or `false` is left out, and arrays are flattened. */
export type Widgets = Widget | null | undefined | false | readonly Widgets[];

const NUMBERS = ['width', 'height', 'grow', 'x', 'y', 'gap', 'padding', 'size', 'min', 'max', 'step', 'rows', 'lines'];
const SIGNED = ['x', 'y', 'min', 'max'];
export const WIDGET_OPTIONS = ['key', 'width', 'height', 'grow', 'anchor', 'x', 'y'];
export const CONTROL_OPTIONS = [...WIDGET_OPTIONS, 'disabled', 'autofocus'];

export function checkChoice(owner: string, option: string, value: string | undefined, known: readonly string[]): void {
  if (value === undefined || known.includes(value)) return;
  throw new GameError(`${owner} has ${shown(value)} as \`${option}\`.\n${suggest(String(value), known)}`);
}

export function checkWidgetOptions(owner: string, options: WidgetOptions, known: readonly string[]): void {
  checkOptions(owner, options, known);
  checkChoice(owner, 'anchor', options.anchor, ANCHORS);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || !NUMBERS.includes(name)) continue;
    if (Number.isFinite(value) && (value >= 0 || SIGNED.includes(name))) continue;
    throw new GameError(
      `${owner} has ${shown(value)} as \`${name}\`.\nUse a number${SIGNED.includes(name) ? '' : ' from 0 up'}.`,
    );
  }
}

export function checkArgument(owner: string, name: string, value: unknown, type: string, example: string): void {
  if (typeof value === type && !Number.isNaN(value)) return;
  throw new GameError(`${owner} expects a ${type} as its ${name}, but got ${shown(value)}.\nWrite ${example}.`);
}

export function widgetsOf(owner: string, given: Widgets): Widget[] {
  if (Array.isArray(given)) return given.flatMap((each: Widgets) => widgetsOf(owner, each));
  if (given === null || given === undefined || given === false) return [];
  if ((given as Widget).kind === 'widget') return [given as Widget];
  throw new GameError(
    `${owner} expects widgets, but got ${shown(given)}.\nPass what button() or the like gave; for text, label().`,
  );
}
