import { presentOf } from '../definitions/access.ts';
import type { Game } from '../definitions/game.ts';
import type { Turn, Updater } from '../definitions/updater.ts';
import { GameError } from '../errors.ts';
import { suggest } from '../text/names.ts';
import { checkDefinitions } from './check.ts';

export interface Step {
  readonly updater: Updater;
  /** Its place in the game's `updaters`. */
  readonly index: number;
  /** The steps that finish before this one starts, each with the cause: `after`, or the name of what they share. */
  readonly waitsFor: Map<Step, string>;
}

/** Each stage's steps, in an order that respects every wait. Queued changes are applied in this order. */
export type Schedule = Readonly<Record<Exclude<Turn, 'service'>, readonly Step[]>>;

const ORDER: readonly Turn[] = ['update', 'physics', 'late', 'service'];

/** The name of something that one writes and the other reads or writes. `past` conflicts with nothing. */
function conflict(a: Updater, b: Updater): string | undefined {
  for (const [writer, other] of [
    [a, b],
    [b, a],
  ]) {
    const touched = Object.values(other.accesses).flatMap(presentOf);
    for (const access of Object.values(writer.accesses)) {
      if (access.kind === 'write' && touched.includes(access.target)) return access.target.name;
    }
  }
  return undefined;
}

/** A chain of waits from one step to another, both included. */
function chain(from: Step, to: Step, visited: Set<Step> = new Set()): Step[] | undefined {
  if (from === to) return [to];
  if (visited.has(from)) return undefined;
  visited.add(from);
  for (const next of from.waitsFor.keys()) {
    const rest = chain(next, to, visited);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

function addAfter(step: Step, name: string, steps: readonly Step[]): void {
  const owner = `Updater "${step.updater.name}"`;
  const earlier = steps.find(({ updater }) => updater.name === name);
  if (!earlier) {
    const others = steps.filter((other) => other !== step).map(({ updater }) => updater.name);
    throw new GameError(
      `${owner} runs after "${name}", which is not in the game's \`updaters\`.\n${suggest(name, others)}`,
    );
  }
  if (earlier.updater.stage !== step.updater.stage) {
    const [own, other] = [step.updater.stage, earlier.updater.stage];
    if (ORDER.indexOf(other) < ORDER.indexOf(own)) return;
    if (other === 'service') {
      throw new GameError(
        `${owner} cannot run after "${name}", a service, which runs outside the tick.\nRemove that \`after\`.`,
      );
    }
    throw new GameError(
      `${owner} is in the stage "${own}", so it cannot run after "${name}" in "${other}".\n` +
        "Give it stage: 'late', or remove that `after`.",
    );
  }
  const cycle = chain(earlier, step);
  if (cycle) {
    const names = [step, ...cycle].map(({ updater }) => `"${updater.name}"`).join(' after ');
    throw new GameError(`Updaters wait for each other in a cycle: ${names}.\nRemove one of those \`after\` entries.`);
  }
  step.waitsFor.set(earlier, 'after');
}

function orderStage(steps: readonly Step[]): Step[] {
  steps.forEach((second, position) => {
    for (const first of steps.slice(0, position)) {
      const cause = conflict(first.updater, second.updater);
      if (cause !== undefined && !second.waitsFor.has(first) && !chain(first, second))
        second.waitsFor.set(first, cause);
    }
  });
  const ordered = new Set<Step>();
  while (ordered.size < steps.length) {
    const ready = (step: Step): boolean => [...step.waitsFor.keys()].every((other) => ordered.has(other));
    ordered.add(steps.find((step) => !ordered.has(step) && ready(step)) as Step);
  }
  return [...ordered];
}

/** Works out who waits for whom, and refuses a game that cannot be scheduled. */
export function schedule(game: Game): Schedule {
  checkDefinitions(game);
  const steps = game.updaters.map((updater, index): Step => ({ updater, index, waitsFor: new Map() }));
  for (const step of steps) for (const name of step.updater.after) addAfter(step, name, steps);
  const inStage = (stage: Turn): Step[] => orderStage(steps.filter(({ updater }) => updater.stage === stage));
  return { update: inStage('update'), physics: inStage('physics'), late: inStage('late') };
}
