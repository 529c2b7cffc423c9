import { event } from '../definitions/event.ts';
import type { SwitchSceneOptions } from '../updaters/switch-options.ts';

export type SceneRequest =
  | ({ readonly type: 'switch' | 'open'; readonly scene: string } & SwitchSceneOptions)
  | { readonly type: 'preload'; readonly scene: string }
  | { readonly type: 'cancel'; readonly scene?: string }
  | { readonly type: 'close' | 'retry' };

/** Carries what updaters ask of the scenes, so that it is ordered and rolled back like any event. */
export const SceneRequested = event<SceneRequest>('stagecue:scene');
