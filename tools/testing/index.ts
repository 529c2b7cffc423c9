/**
 * The kit for Vitest.
 * @module stagecue/testing
 */
import { addMatchers } from './matchers.ts';
// For its types, which declare the matchers to Vitest.
import './matchers.ts';

export { testGame, testUpdater, type ScriptStep, type TestGame } from './test-game.ts';
export type { FrameTrace } from './trace.ts';

addMatchers();
