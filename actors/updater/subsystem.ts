import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { ActorState } from '../../src/core/record/actor-state.ts';
import { startActor, type Actor } from '../../src/core/updaters/actor.ts';
import type { UpdaterContext } from '../../src/core/updaters/context.ts';
import type { Updater } from '../../src/core/updaters/updater.ts';
import { plain, thawed } from '../../src/core/values/plain.ts';
import { refuseAsync } from '../../src/core/values/refuse-async.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { CueHandler } from '../protocol/cue.ts';
import type { StartContext, Subsystem } from '../protocol/roles.ts';
import { transferablesOf, type SubsystemTask, type UpdaterResult, type UpdaterTask } from '../protocol/tasks.ts';
import { RecentStates } from './recent-states.ts';
import { Runner } from './runner.ts';

function checkKeeping({ name, saveEvery }: Actor, own: Subsystem): void {
  const needed: (keyof Subsystem)[] =
    saveEvery > 1 || own.redo ? ['save', 'restore', 'redo'] : own.save || own.restore ? ['save', 'restore'] : [];
  const missing = needed.find((method) => typeof own[method] !== 'function');
  if (missing === undefined) return;
  throw new GameError(
    `Actor "${name}" keeps state but has no \`${missing}\` function, so it could not be restarted or rewound.\n` +
      `Return ${needed.join(', ')} and run from \`start\`.`,
  );
}

/** What it is given is a copy, which it may go on to change. */
function recall(own: Subsystem, memory: ActorState | null): void {
  const saved = memory?.saved;
  refuseAsync('restore()', own.restore?.(saved instanceof Uint8Array ? new Uint8Array(saved) : thawed(saved)));
  for (const note of memory?.notes ?? []) refuseAsync('redo()', own.redo?.(thawed(note)));
}

/** Bytes are still the actor's own. */
function savedBy(name: string, own: Subsystem): unknown {
  const state = own.save?.();
  return state instanceof Uint8Array ? state : plain(state, `The state of actor "${name}"`);
}

const copied = (saved: unknown): unknown => (saved instanceof Uint8Array ? new Uint8Array(saved) : saved);

/** `recent` is absent if the world has a save of every run. */
function keep(
  name: string,
  own: Subsystem,
  recent: RecentStates | undefined,
  { save, mayGoBack }: SubsystemTask,
  returned: unknown,
): UpdaterResult['kept'] {
  if (!recent) return { saved: copied(savedBy(name, own)) };
  const note = plain(returned, `What run() of actor "${name}" returned`);
  recent.ran(note);
  if (!save && !(mayGoBack && recent.wantsSave)) return { note };
  const saved = savedBy(name, own);
  recent.saved(saved);
  return save ? { saved: copied(saved) } : { note };
}

/** Runs one of the game's actors in its stage, as an updater is run, and saves and restores what it keeps. */
export async function createSubsystem(
  game: Game,
  actor: Actor,
  start: StartContext,
): Promise<CueHandler<UpdaterTask, UpdaterResult>> {
  const own = await startActor<Subsystem>(actor, start);
  checkKeeping(actor, own);
  const report =
    actor.role === 'physics'
      ? new (await importChunk(() => import('./reported-contacts.ts'), import.meta.url)).ReportedContacts(game)
      : undefined;
  const recent = actor.saveEvery > 1 ? new RecentStates() : undefined;
  let runner: Runner | undefined;
  let extras: { scene: string };
  let note: unknown;
  const run = (data: unknown, context: UpdaterContext): unknown => (note = own.run(data, { ...context, ...extras }));
  const handle: CueHandler<UpdaterTask, UpdaterResult> = ({ tick, guarded, task: [, from, to, more] }, replica) => {
    const { scene, memory, back } = more as SubsystemTask;
    if (memory !== undefined) {
      recall(own, memory);
      recent?.begin(memory?.saved, memory?.notes ?? []);
    } else if (back) recall(own, (recent as RecentStates).back(back));
    extras = { scene, ...report?.open(replica, scene) };
    runner ??= new Runner(game, { ...(actor.updater as Updater), run }, replica, guarded);
    const result = runner.run(tick, from, to);
    const kept = own.save && keep(actor.name, own, recent, more as SubsystemTask, note);
    return { ...result, touches: report?.close(), kept };
  };
  return Object.assign(handle, { transferables: transferablesOf });
}
