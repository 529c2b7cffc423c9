/**
 * The kit for Vitest.
 * @module stagecue/testing
 */
import { addMatchers } from './matchers.ts';
// For its types, which declare the matchers to Vitest.
import './matchers.ts';

export type { EntityLife, ValueChange } from '../../actors/protocol/changes.ts';
export type { NetworkConditions } from './match/network.ts';
export type { MatchClient, MatchClientOptions, SimulatedMatch, SimulateMatchOptions } from './match/types.ts';
export type { ScriptStep } from './script/plan-script.ts';
export { simulateMatch } from './simulate-match.ts';
export { testGame, testUpdater, type TestGame } from './test-game.ts';
export type { FrameTrace } from './trace.ts';

addMatchers();
