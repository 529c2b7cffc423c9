import { checkAnswered } from '../../../src/core/definitions/event.ts';
import type { ExploreHints } from '../../../src/core/game/explore-hints.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { checkOptions, shown, suggest } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';

const ALLOWED = { nan: ['component', 'store'], outside: ['component'], inWall: ['component'] } as const;
const CONDITION = '({ read }) => read(Score).points >= 0';

function refuse(option: string, value: unknown, fix: string): never {
  throw new GameError(`The game's \`explore.${option}\` is ${shown(value)}.\n${fix}`);
}

function checkConditions(option: string, conditions: unknown): void {
  if (typeof conditions !== 'object' || conditions === null || Array.isArray(conditions))
    refuse(option, conditions, `Name each condition: ${option}: { 'the score is sound': ${CONDITION} }.`);
  for (const [name, condition] of Object.entries(conditions))
    if (typeof condition !== 'function') refuse(`${option}["${name}"]`, condition, `Pass a function: ${CONDITION}.`);
}

function checkAllowed(option: string, allowed: unknown, kinds: readonly string[]): void {
  if (typeof allowed === 'boolean') return;
  if (!Array.isArray(allowed)) refuse(option, allowed, 'Pass true, or an array of components.');
  const at = allowed.findIndex((item?: { kind: string }) => !item || !kinds.includes(item.kind));
  if (at >= 0) refuse(`${option}[${at}]`, allowed[at], `List only what ${kinds.join('() or ')}() returns.`);
}

/** `defineGame` leaves this to the explorer, so that no player downloads it. */
export function checkHints({ explore = {}, features }: Game): ExploreHints {
  checkOptions("The game's `explore`", explore, ['invariants', 'reachable', 'progress', 'events', 'allow']);
  const { invariants = {}, reachable = {}, progress, events = [], allow = {} } = explore;
  checkConditions('invariants', invariants);
  checkConditions('reachable', reachable);
  if (progress !== undefined && typeof progress !== 'function')
    refuse('progress', progress, 'Pass a function: ({ read }) => read(Score).points.');
  if (!Array.isArray(events)) refuse('events', events, 'Pass an array: [Buy({ item: 1 })].');
  events.forEach((emission, at) => {
    if (typeof emission?.event !== 'string')
      refuse(`events[${at}]`, emission, 'Call the event with a payload: Buy({ item: 1 }).');
    checkAnswered(emission, features);
  });
  checkOptions("The game's `explore.allow`", allow, Object.keys(ALLOWED));
  for (const [kind, kinds] of Object.entries(ALLOWED))
    checkAllowed(`allow.${kind}`, allow[kind as keyof typeof ALLOWED] ?? false, kinds);
  return explore;
}

/** The name of the error for an `until` that the game does not have. Unlike a class, it outlasts the mapping of the stack. */
export const UNKNOWN_GOAL = 'UnknownGoalError';

class UnknownGoalError extends GameError {
  override readonly name: string = UNKNOWN_GOAL;
}

export function checkUntil({ scenes, explore }: Game, until: string | undefined): void {
  const known = [...Object.keys(scenes), ...Object.keys(explore?.reachable ?? {})];
  if (until === undefined || known.includes(until)) return;
  throw new UnknownGoalError(
    `\`until\` is ${shown(until)}, which is no scene and no name in \`explore.reachable\`.\n${suggest(String(until), known)}`,
  );
}
