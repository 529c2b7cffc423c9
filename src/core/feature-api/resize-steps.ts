import { ExtensionPoint } from '../definitions/extension-point.ts';
import type { Step } from './step.ts';

/** Run as a tick begins in which the view's size or safe area has changed, also for what lies under an overlay. */
export const resizeSteps = new ExtensionPoint<Pick<Step, 'each' | 'run'>>('steps after a resize');
