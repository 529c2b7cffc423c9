import { suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Turn } from '../definitions/when-run.ts';
import type { Game } from '../game/game.ts';
import { presentOf, writtenBy, type Target } from '../updaters/access.ts';
import type { Updater } from '../updaters/updater.ts';
import { checkDefinitions } from './check.ts';

export interface ScheduledUpdater {
  readonly updater: Updater;
  /** Its place in the game's `updaters`. */
  readonly index: number;
  /** Those that finish before this one starts, as do those that they wait for. Each has the cause: `after`, or the name of what they share. */
  readonly waitsFor: Map<ScheduledUpdater, string>;
}

/** Each stage's updaters, in an order that respects every wait. Queued changes are applied in this order. */
export type Schedule = Readonly<Record<Exclude<Turn, 'service'>, readonly ScheduledUpdater[]>>;

const ORDER: readonly Turn[] = ['update', 'physics', 'late', 'service'];

/** The name of something that one writes and the other reads or writes. `past` conflicts with nothing. */
function conflict(a: Updater, b: Updater): string | undefined {
  for (const [writer, other] of [
    [a, b],
    [b, a],
  ]) {
    const touched = Object.values(other.accesses).flatMap(presentOf);
    for (const access of Object.values(writer.accesses)) {
      const target = writtenBy(access);
      if (target && touched.includes(target)) return target.name;
    }
  }
  return undefined;
}

/** A chain of waits from one updater to another, both included. */
function chain(
  from: ScheduledUpdater,
  to: ScheduledUpdater,
  visited: Set<ScheduledUpdater> = new Set(),
): ScheduledUpdater[] | undefined {
  if (from === to) return [to];
  if (visited.has(from)) return undefined;
  visited.add(from);
  for (const next of from.waitsFor.keys()) {
    const rest = chain(next, to, visited);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

function addAfter(
  entry: ScheduledUpdater,
  name: string,
  entries: ReadonlyMap<string, ScheduledUpdater>,
  mayCycle: boolean,
): void {
  const owner = `Updater "${entry.updater.name}"`;
  const earlier = entries.get(name);
  if (!earlier) {
    const others = [...entries.keys()].filter((other) => other !== entry.updater.name);
    throw new GameError(
      `${owner} runs after "${name}", which is not in the game's \`updaters\`.\n${suggest(name, others)}`,
    );
  }
  if (earlier.updater.stage !== entry.updater.stage) {
    const [own, other] = [entry.updater.stage, earlier.updater.stage];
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
  // Waits lead only to updaters listed earlier, until one names a later updater.
  const cycle = mayCycle ? chain(earlier, entry) : undefined;
  if (cycle) {
    const names = [entry, ...cycle].map(({ updater }) => `"${updater.name}"`).join(' after ');
    throw new GameError(`Updaters wait for each other in a cycle: ${names}.\nRemove one of those \`after\` entries.`);
  }
  entry.waitsFor.set(earlier, 'after');
}

/** The updaters that wait for one, directly or through others. */
function waitersFor(
  entry: ScheduledUpdater,
  waiters: ReadonlyMap<ScheduledUpdater, readonly ScheduledUpdater[]>,
): Set<ScheduledUpdater> {
  const found = new Set(waiters.get(entry));
  for (const each of found) for (const waiter of waiters.get(each) ?? []) found.add(waiter);
  return found;
}

/** Whether an updater, with these waits as well, waits for one listed after it. That one could not wait for it in turn. */
function waitsForLater(entry: ScheduledUpdater, more: Iterable<ScheduledUpdater>): boolean {
  const reached = new Set([...entry.waitsFor.keys(), ...more]);
  for (const each of reached) for (const next of each.waitsFor.keys()) reached.add(next);
  return [...reached].some(({ index }) => index > entry.index);
}

/** The updaters so far that touch one component or store, in the order listed. */
interface Users {
  all: ScheduledUpdater[];
  writers: ScheduledUpdater[];
}

/**
 * A trace names every wait, so an ordinary game has them all. Past this many users of one thing, a writer stands for
 * those that it waits for, or n writers would have n² waits.
 */
const MOST_USERS_NAMED = 32;

/** Has each updater wait for the earlier ones that it conflicts with, unless `after` has them wait for it. */
function addConflicts(entries: readonly ScheduledUpdater[], waiters: Map<ScheduledUpdater, ScheduledUpdater[]>): void {
  const usersOf = new Map<Target, Users>();
  const outOfOrder = entries.some(({ index, waitsFor }) => [...waitsFor.keys()].some((other) => other.index > index));
  for (const entry of entries) {
    const accesses = Object.values(entry.updater.accesses);
    const later = waitersFor(entry, waiters);
    const earlier = new Set<ScheduledUpdater>();
    const touched = [...new Set(accesses.flatMap(presentOf))].map((target) => {
      const writes = accesses.some((access) => writtenBy(access) === target);
      const users = usersOf.get(target) ?? { all: [], writers: [] };
      usersOf.set(target, users);
      for (const other of writes ? users.all : users.writers) if (!later.has(other)) earlier.add(other);
      return { users, writes };
    });
    for (const { users, writes } of touched) {
      if (writes && users.all.length >= MOST_USERS_NAMED && !(outOfOrder && waitsForLater(entry, earlier))) {
        users.all = users.all.filter((other) => later.has(other));
        users.writers = users.writers.filter((other) => later.has(other));
      }
      if (writes) users.writers.push(entry);
      users.all.push(entry);
    }
    for (const other of [...earlier].sort((a, b) => a.index - b.index)) {
      if (entry.waitsFor.has(other)) continue;
      entry.waitsFor.set(other, conflict(other.updater, entry.updater) as string);
      waiters.get(other)?.push(entry);
    }
  }
}

/** Of the updaters whose waits are over, the first listed goes next. */
function orderStage(entries: readonly ScheduledUpdater[]): ScheduledUpdater[] {
  const waiters = new Map(entries.map((entry): [ScheduledUpdater, ScheduledUpdater[]] => [entry, []]));
  for (const entry of entries) for (const other of entry.waitsFor.keys()) waiters.get(other)?.push(entry);
  addConflicts(entries, waiters);
  const waits = new Map(entries.map((entry) => [entry, entry.waitsFor.size]));
  const ready = entries.filter(({ waitsFor }) => waitsFor.size === 0).reverse();
  const ordered: ScheduledUpdater[] = [];
  for (let entry = ready.pop(); entry; entry = ready.pop()) {
    ordered.push(entry);
    for (const waiter of waiters.get(entry) ?? []) {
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
  const entries = game.updaters.map((updater, index): ScheduledUpdater => ({ updater, index, waitsFor: new Map() }));
  const named = new Map(entries.map((entry) => [entry.updater.name, entry]));
  const mayCycle = entries.some(({ updater, index }) =>
    updater.after.some((name) => (named.get(name)?.index ?? -1) >= index),
  );
  for (const entry of entries) for (const name of entry.updater.after) addAfter(entry, name, named, mayCycle);
  const inStage = (stage: Turn): ScheduledUpdater[] =>
    orderStage(entries.filter(({ updater }) => updater.stage === stage));
  return { update: inStage('update'), physics: inStage('physics'), late: inStage('late') };
}

/** The updaters that run. What waited for one that does not, waits for what that one would have waited for. */
export function narrowSchedule(
  entries: readonly ScheduledUpdater[],
  runs: (updater: string) => boolean,
): ScheduledUpdater[] {
  const standIns = new Map<ScheduledUpdater, ScheduledUpdater[]>();
  return entries.flatMap((entry) => {
    const waits = [...entry.waitsFor].flatMap(([other, cause]) =>
      (standIns.get(other) ?? []).map((standIn) => [standIn, cause] as const),
    );
    const waitsFor = new Map(waits);
    const kept = runs(entry.updater.name) ? [{ ...entry, waitsFor }] : [];
    standIns.set(entry, kept.length > 0 ? kept : [...waitsFor.keys()]);
    return kept;
  });
}
