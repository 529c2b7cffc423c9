import { store, type Store } from '../../core/definitions/store.ts';
import { TOUCH_VISIBILITY } from './layout.ts';

/** `hidden: true` hides the touch controls, as during a cutscene, and a list hides those named. What is hidden is released. */
export const TouchVisibility: Store<{ hidden: boolean | string[] }> = store(TOUCH_VISIBILITY, {
  hidden: false as boolean | string[],
});
