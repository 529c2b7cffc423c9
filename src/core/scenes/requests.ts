import { event } from '../definitions/event.ts';

/** How one scene gives way to the next. `fade` makes one. */
export interface SceneTransition {
  readonly kind: 'fade';
  readonly color: number;
  readonly outSeconds: number;
  readonly inSeconds: number;
}

export interface SwitchOptions<Data = unknown> {
  /** A plain value, which the scene's `setup` gets as its second argument. */
  readonly data?: Data;
  /** What `fade()` gives. Without it the scene changes at once. */
  readonly transition?: SceneTransition;
}

export type SceneRequest =
  | ({ readonly type: 'switch' | 'open'; readonly scene: string } & SwitchOptions)
  | { readonly type: 'preload'; readonly scene: string }
  | { readonly type: 'cancel'; readonly scene?: string }
  | { readonly type: 'close' | 'retry' };

/** Carries what updaters ask of the scenes, so that it is ordered and rolled back like any event. */
export const SceneRequested = event<SceneRequest>('stagecue:scene');
