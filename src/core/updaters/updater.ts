import { checkName, checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { checkComponent, type AnyComponent } from '../definitions/component.ts';
import { registry } from '../definitions/registry.ts';
import type { Turn, UpdaterStage } from '../definitions/when-run.ts';
import { checkTrigger, type Trigger } from '../input/command.ts';
import type { Pairs } from '../world/pair-list.ts';
import { targetOf, type Access, type ComponentAccess, type Declared } from './access.ts';
import type { UpdaterContext } from './context.ts';
import { isQuery } from './query.ts';
import type { Views } from './views.ts';

type Accesses<A> = Readonly<Record<string, A>>;
export type Selected = Accesses<ComponentAccess>;
export type Accessed = Accesses<Access>;

export interface UpdaterOptions<Each extends Selected, Uses extends Accessed> {
  /** `'update'` (the default) runs before motion and collisions, `'late'` after them. */
  readonly stage?: UpdaterStage;
  /** Components to read or write. `entities` is every entity that has them all. */
  readonly each?: Each;
  /** Components that keep an entity out of `entities`. */
  readonly without?: readonly AnyComponent[];
  /** More data to read or write, which selects nothing. */
  readonly uses?: Uses;
  /** Updaters, or their names, that must finish first. */
  readonly after?: readonly (string | Updater)[];
  /** Splits `entities` into ranges that run at once. Each may write only the rows of its own entities. */
  readonly parallel?: boolean;
  /** `'main'` runs it on the page, where it can reach the DOM. */
  readonly thread?: 'main';
  /** Makes it a command, which runs only in a tick in which any player presses or releases this action. */
  readonly on?: Trigger;
  run(data: Views<Each> & Views<Uses>, context: UpdaterContext): void;
}

/** Code that runs once a tick, with what it declares it reads and writes. */
export interface Updater {
  readonly kind: 'updater';
  readonly name: string;
  /** @internal */
  readonly stage: Turn;
  /** @internal */
  readonly each: readonly AnyComponent[];
  /** @internal */
  readonly without: readonly AnyComponent[];
  /** @internal */
  readonly accesses: Accesses<Declared>;
  /** @internal */
  readonly after: readonly string[];
  /** @internal */
  readonly parallel: boolean;
  /** @internal */
  readonly onMain: boolean;
  /** @internal Light updaters that name the same one share a worker. */
  readonly worker?: string;
  /** @internal It declares `Loading` only for the engine's own use, and shows no one a failed load. */
  readonly ignoresLoadErrors?: boolean;
  /** @internal */
  readonly on: Trigger | undefined;
  /** @internal */
  readonly run: (data: Readonly<Record<string, unknown>>, context: UpdaterContext) => unknown;
}

const OPTIONS = ['stage', 'each', 'without', 'uses', 'after', 'parallel', 'thread', 'on', 'run'];
const ACCESS_KINDS = ['component', 'store', 'event', 'write', 'past', 'all'];

function checkAccesses(owner: string, option: string, accesses: Accesses<Access>): void {
  if (typeof accesses !== 'object' || Array.isArray(accesses)) {
    throw new GameError(
      `${owner} has ${shown(accesses)} as \`${option}\`.\nName what it takes: ${option}: { transform: Transform }.`,
    );
  }
  for (const [key, access] of Object.entries(accesses)) {
    if (!ACCESS_KINDS.includes(access?.kind) && !isQuery(access)) {
      throw new GameError(
        `${owner} has ${shown(access)} as \`${option}.${key}\`.\n` +
          'List a component, a store or an event without calling it, or wrap one in write() or past().',
      );
    }
  }
}

const declaredAs = (access: Access): Declared => (isQuery(access) ? access.query : access);

export function checkThread(owner: string, thread: unknown): void {
  if (thread !== undefined && thread !== 'main') {
    throw new GameError(`${owner} has the thread ${shown(thread)}.\nUse 'main', or leave it out to get a worker.`);
  }
}

function checkList<T>(owner: string, option: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list)) return list;
  throw new GameError(`${owner} has ${shown(list)} as \`${option}\`.\nPut it in an array: ${option}: [ … ].`);
}

/** Defines an updater. What `each` and `uses` declare is all that `run` can reach, and decides when it runs. */
export function updater<
  const Each extends Accesses<ComponentAccess> = Record<never, never>,
  const Uses extends Accesses<Access> = Record<never, never>,
>(name: string, options: UpdaterOptions<Each, Uses>): Updater {
  checkName('updater', name);
  const owner = `Updater "${name}"`;
  checkOptions(owner, options, OPTIONS);
  const { stage = 'update', each = {}, uses = {}, without = [], after = [], parallel = false, thread } = options;
  if (typeof options.run !== 'function') {
    throw new GameError(`${owner} has no \`run\` function.\nAdd run(data, context) { … }.`);
  }
  if (stage !== 'update' && stage !== 'late') {
    throw new GameError(`${owner} has the stage ${shown(stage)}.\nUse 'update' or 'late'.`);
  }
  checkThread(owner, thread);
  checkAccesses(owner, 'each', each);
  checkAccesses(owner, 'uses', uses);
  const selected = Object.entries<Access>(each).map(([key, access]) => {
    if (Object.hasOwn(uses, key)) {
      throw new GameError(`${owner} has "${key}" in both \`each\` and \`uses\`.\nRename one of them.`);
    }
    const target = targetOf(declaredAs(access));
    if (target?.kind === 'component') return target;
    throw new GameError(
      `${owner} has "${key}" in \`each\`, but only components select entities.\nMove it to \`uses\`.`,
    );
  });
  registry.runners.add(name);
  return {
    kind: 'updater',
    name,
    stage,
    each: selected,
    without: checkList(owner, 'without', without).map((item) =>
      checkComponent(`\`without\` of updater "${name}"`, item),
    ),
    accesses: Object.fromEntries(
      Object.entries<Access>({ ...each, ...uses }).map(([key, access]) => [key, declaredAs(access)]),
    ),
    after: checkList(owner, 'after', after).map((item) => (typeof item === 'string' ? item : String(item?.name))),
    parallel,
    onMain: thread === 'main',
    on: options.on === undefined ? undefined : checkTrigger(`updater "${name}"`, options.on),
    run: options.run as Updater['run'],
  };
}

/** @internal The names of the events that an updater reads, each once. */
export function eventsReadBy({ accesses }: Updater): string[] {
  return [...new Set(Object.values(accesses).flatMap((access) => (access.kind === 'event' ? access.name : [])))];
}

/** @internal The lists of pairs that an updater reads. */
export function pairsReadBy({ accesses }: Updater): Pairs[] {
  return Object.values(accesses).flatMap((access) => (access.kind === 'query' && access.pairs) || []);
}
