import { presentOf, type Target } from '../definitions/access.ts';
import type { Game } from '../definitions/game.ts';
import type { Turn, Updater } from '../definitions/updater.ts';
import { GameError } from '../errors.ts';
import { suggest } from '../text/names.ts';
import { checkDefinitions } from './check.ts';

export interface Step {
  readonly updater: Updater;
  /** Its place in the game's `updaters`. */
  readonly index: number;
  /** Steps that finish before this one starts, as do those that they wait for. Each has the cause: `after`, or the name of what they share. */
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

function addAfter(step: Step, name: string, steps: ReadonlyMap<string, Step>, mayCycle: boolean): void {
  const owner = `Updater "${step.updater.name}"`;
  const earlier = steps.get(name);
  if (!earlier) {
    const others = [...steps.keys()].filter((other) => other !== step.updater.name);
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
  // Waits lead only to steps listed earlier, until one names a later step.
  const cycle = mayCycle ? chain(earlier, step) : undefined;
  if (cycle) {
    const names = [step, ...cycle].map(({ updater }) => `"${updater.name}"`).join(' after ');
    throw new GameError(`Updaters wait for each other in a cycle: ${names}.\nRemove one of those \`after\` entries.`);
  }
  step.waitsFor.set(earlier, 'after');
}

/** The steps that wait for one, directly or through others. */
function waitersFor(step: Step, waiters: ReadonlyMap<Step, readonly Step[]>): Set<Step> {
  const found = new Set(waiters.get(step));
  for (const each of found) for (const waiter of waiters.get(each) ?? []) found.add(waiter);
  return found;
}

/** Whether a step, with these waits as well, waits for one listed after it. That one could not wait for it in turn. */
function waitsForLater(step: Step, more: Iterable<Step>): boolean {
  const reached = new Set([...step.waitsFor.keys(), ...more]);
  for (const each of reached) for (const next of each.waitsFor.keys()) reached.add(next);
  return [...reached].some(({ index }) => index > step.index);
}

/** The steps so far that touch one component or store, in the order listed. */
interface Users {
  all: Step[];
  writers: Step[];
}

/**
 * A trace names every wait, so an ordinary game has them all. Past this many users of one thing, a writer stands for
 * those that it waits for, or n writers would have n² waits.
 */
const MOST_USERS_NAMED = 32;

/** Has each step wait for the earlier ones that it conflicts with, unless `after` has them wait for it. */
function addConflicts(steps: readonly Step[], waiters: Map<Step, Step[]>): void {
  const usersOf = new Map<Target, Users>();
  const outOfOrder = steps.some(({ index, waitsFor }) => [...waitsFor.keys()].some((other) => other.index > index));
  for (const step of steps) {
    const accesses = Object.values(step.updater.accesses);
    const later = waitersFor(step, waiters);
    const earlier = new Set<Step>();
    const touched = [...new Set(accesses.flatMap(presentOf))].map((target) => {
      const writes = accesses.some((access) => access.kind === 'write' && access.target === target);
      const users = usersOf.get(target) ?? { all: [], writers: [] };
      usersOf.set(target, users);
      for (const other of writes ? users.all : users.writers) if (!later.has(other)) earlier.add(other);
      return { users, writes };
    });
    for (const { users, writes } of touched) {
      if (writes && users.all.length >= MOST_USERS_NAMED && !(outOfOrder && waitsForLater(step, earlier))) {
        users.all = users.all.filter((other) => later.has(other));
        users.writers = users.writers.filter((other) => later.has(other));
      }
      if (writes) users.writers.push(step);
      users.all.push(step);
    }
    for (const other of [...earlier].sort((a, b) => a.index - b.index)) {
      if (step.waitsFor.has(other)) continue;
      step.waitsFor.set(other, conflict(other.updater, step.updater) as string);
      waiters.get(other)?.push(step);
    }
  }
}

/** Of the steps whose waits are over, the first listed goes next. */
function orderStage(steps: readonly Step[]): Step[] {
  const waiters = new Map(steps.map((step): [Step, Step[]] => [step, []]));
  for (const step of steps) for (const other of step.waitsFor.keys()) waiters.get(other)?.push(step);
  addConflicts(steps, waiters);
  const waits = new Map(steps.map((step) => [step, step.waitsFor.size]));
  const ready = steps.filter(({ waitsFor }) => waitsFor.size === 0).reverse();
  const ordered: Step[] = [];
  for (let step = ready.pop(); step; step = ready.pop()) {
    ordered.push(step);
    for (const waiter of waiters.get(step) ?? []) {
      waits.set(waiter, (waits.get(waiter) as number) - 1);
      if (waits.get(waiter) === 0)
        ready.splice(ready.findLastIndex(({ index }) => index > waiter.index) + 1, 0, waiter);
    }
  }
  return ordered;
}

/** Works out who waits for whom, and refuses a game that cannot be scheduled. */
export function schedule(game: Game): Schedule {
  checkDefinitions(game);
  const steps = game.updaters.map((updater, index): Step => ({ updater, index, waitsFor: new Map() }));
  const named = new Map(steps.map((step) => [step.updater.name, step]));
  const mayCycle = steps.some(({ updater, index }) =>
    updater.after.some((name) => (named.get(name)?.index ?? -1) >= index),
  );
  for (const step of steps) for (const name of step.updater.after) addAfter(step, name, named, mayCycle);
  const inStage = (stage: Turn): Step[] => orderStage(steps.filter(({ updater }) => updater.stage === stage));
  return { update: inStage('update'), physics: inStage('physics'), late: inStage('late') };
}
