import { store } from '../definitions/store.ts';
import { INPUT_CONTEXTS } from './requests.ts';

/** The contexts whose actions work. A change takes effect in the next tick, and releases the actions that it ends. */
export const InputContexts = store(INPUT_CONTEXTS, { active: [] as string[] });
