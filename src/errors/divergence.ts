/** Where two runs of a game part, as far as is known. */
export interface Divergence {
  /** The first tick that ran differently; or with `sinceTick`, the last that may have been the first. */
  readonly tick: number;
  readonly sinceTick?: number;
  readonly stage?: string;
  /** The updater that first gave another result, or if that is not known, those that could have. */
  readonly updaters?: readonly string[];
  /** What differs: `component Transform`, `store Score`, `entities`. */
  readonly piece?: string;
  readonly entity?: number;
  readonly field?: string;
  readonly values?: readonly [unknown, unknown];
}
