/** How one scene gives way to the next. `fade` makes one. */
export interface SceneTransition {
  readonly kind: 'fade';
  /** @internal */
  readonly color: number;
  /** @internal */
  readonly outSeconds: number;
  /** @internal */
  readonly inSeconds: number;
}

/** The options of `switchScene`. */
export interface SwitchSceneOptions<Data = unknown> {
  /** A plain value, which the scene's `setup` gets as its second argument. */
  readonly data?: Data;
  /** What `fade()` gives. Without it the scene changes at once. */
  readonly transition?: SceneTransition;
}
