import { checkName, checkOptions, checkWhole, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { checkComponent, type AnyComponent } from '../definitions/component.ts';
import type { AnyEvent } from '../definitions/event.ts';
import { writtenBy } from './access.ts';
import { SOLE_ROLES } from './sole-roles.ts';
import { checkThread, updater, type Updater } from './updater.ts';

export type Role = 'update' | 'physics' | 'late' | 'service' | 'input' | 'loader' | 'broadphase' | 'audio' | 'renderer';

const CUED = ['each', 'without', 'uses', 'after', 'saveEvery'];

/** Each role's options beside `role` and `start`, and the methods of what `start` gives. */
const ROLES: Record<Role, { options: string[]; methods: string[] }> = {
  update: { options: CUED, methods: ['run'] },
  physics: { options: [...CUED, 'moves'], methods: ['run'] },
  late: { options: CUED, methods: ['run'] },
  service: { options: ['asked', 'answered', 'uses'], methods: ['answer'] },
  input: { options: ['thread', 'keepDevices'], methods: [] },
  loader: { options: [], methods: ['fetch'] },
  broadphase: { options: [], methods: ['createIndex'] },
  audio: { options: [], methods: ['add', 'play', 'mix'] },
  renderer: { options: [], methods: [] },
};

const ENGINE_NAMES = /^(conductor|main|input|loader|audio|renderer|broadphase(#\d+)?|updater:.*)$/;

/** A subsystem of the game's own. `actor()` from 'stagecue/actors' makes one. */
export interface Actor {
  readonly kind: 'actor';
  /** @internal Checks a game's actors taken together. It comes with them, so a game that has none lacks it. */
  readonly checkAmong: (actors: readonly Actor[], updaters: readonly Updater[]) => void;
  readonly name: string;
  readonly role: Role;
  /** @internal */
  readonly start: (context: never) => unknown;
  /** @internal What it declares, if it sees the world. */
  readonly updater?: Updater;
  /** @internal */
  readonly saveEvery: number;
  /** @internal */
  readonly moves?: AnyComponent;
  /** @internal */
  readonly asked?: AnyEvent;
  /** @internal */
  readonly answered?: AnyEvent;
  /** @internal */
  readonly thread?: 'main';
  /** @internal */
  readonly keepDevices?: boolean;
}

type Options = Partial<Omit<Actor, 'kind' | 'name' | 'updater'>>;

function checkService(owner: string, { asked, answered }: Options, { accesses }: Updater): void {
  if (asked?.kind !== 'event' || answered?.kind !== 'event' || asked.name === answered.name) {
    throw new GameError(
      `${owner} is a service, so it needs two events: one that asks it and one that brings its answers.\n` +
        'Add asked: FindPath, answered: PathFound.',
    );
  }
  const [key] = Object.entries(accesses).find(([, access]) => writtenBy(access) || access.kind === 'event') ?? [];
  if (key === undefined) return;
  throw new GameError(
    `${owner} is a service, which runs outside the tick, so \`uses.${key}\` can be neither a write nor an event.\n` +
      'Put what it needs in the question, and let an updater act on its answer.',
  );
}

function declarations(name: string, role: Role, options: object): Updater | undefined {
  if (!ROLES[role].options.includes('uses')) return undefined;
  const { each, without, uses, after } = options as Parameters<typeof updater>[1];
  return { ...updater(name, { each, without, uses, after, run: () => undefined }), stage: role as Updater['stage'] };
}

export function defineActor(name: string, options: Options): Actor {
  checkName('actor', name);
  const owner = `Actor "${name}"`;
  const role = options?.role as Role;
  if (!Object.hasOwn(ROLES, role)) {
    throw new GameError(`${owner} has the role ${shown(role)}.\n${suggest(String(role), Object.keys(ROLES))}`);
  }
  checkOptions(`${owner}, in the role "${role}",`, options, ['role', 'start', ...ROLES[role].options]);
  const { start, saveEvery = 1, moves, asked, answered, thread, keepDevices } = options;
  if (typeof start !== 'function') throw new GameError(`${owner} has no \`start\` function.\nAdd start() { … }.`);
  if (!SOLE_ROLES.includes(role) && ENGINE_NAMES.test(name)) {
    throw new GameError(`${owner} has the name of one of the engine's own.\nRename it.`);
  }
  checkThread(owner, thread);
  checkWhole(`\`saveEvery\` of actor "${name}"`, saveEvery, 1, 3600);
  if (moves !== undefined) checkComponent(`\`moves\` of actor "${name}"`, moves);
  const declared = declarations(name, role, options);
  if (role === 'service') checkService(owner, options, declared as Updater);
  const settings = { saveEvery, moves, asked, answered, thread, keepDevices };
  return { kind: 'actor', name, role, start, updater: declared, checkAmong: checkActors, ...settings };
}

function checkActors(actors: readonly Actor[], updaters: readonly Updater[]): void {
  actors.forEach(({ name, role, asked }, index) => {
    if (asked && actors.some(({ answered }) => answered?.name === asked.name)) {
      throw new GameError(
        `Actor "${name}" is asked by another's answers.\nHave an updater read those, and emit the question.`,
      );
    }
    const earlier = actors.slice(0, index);
    if ([...earlier, ...updaters].some((other) => other.name === name)) {
      throw new GameError(
        `The name "${name}" is used twice in \`actors\` and \`updaters\`.\nRename one, or list it once.`,
      );
    }
    const rival = SOLE_ROLES.includes(role) && earlier.find((other) => other.role === role);
    if (rival)
      throw new GameError(`"${rival.name}" and "${name}" are both the game's ${role}.\nKeep one in \`actors\`.`);
  });
}

type Startable = Pick<Actor, 'name' | 'role'> & { readonly start: (context: never) => unknown };

/** Runs `start`, and checks that what it gives can do the role's work. */
export async function startActor<T>({ name, role, start }: Startable, context: object): Promise<T> {
  let started: Record<string, unknown> | undefined;
  try {
    started = (await start(context as never)) as typeof started;
  } catch (error) {
    if (error instanceof Error && error.name !== 'GameError')
      error.message = `\`start\` of actor "${name}" threw: ${error.message}`;
    throw error;
  }
  const missing = ROLES[role].methods.find((method) => typeof started?.[method] !== 'function');
  if (missing === undefined) return started as T;
  throw new GameError(
    `\`start\` of actor "${name}" gave ${shown(started)}, which has no \`${missing}\` function.\n` +
      `In the role "${role}", return { ${ROLES[role].methods.map((method) => `${method}() { … }`).join(', ')} }.`,
  );
}
