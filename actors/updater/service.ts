import type { Game } from '../../src/core/game/game.ts';
import { startActor, type Actor } from '../../src/core/updaters/actor.ts';
import type { Updater } from '../../src/core/updaters/updater.ts';
import { plain } from '../../src/core/values/plain.ts';
import type { CueHandler } from '../protocol/cue.ts';
import type { Service, StartContext } from '../protocol/roles.ts';
import { ReadGuard } from './read-guard.ts';
import { viewOf, type ViewSource } from './views.ts';

/** Answers the question that each cue brings. */
export async function createService(game: Game, actor: Actor, start: StartContext): Promise<CueHandler<unknown>> {
  const own = await startActor<Service>(actor, start);
  const updater = actor.updater as Updater;
  const accesses = Object.entries(updater.accesses);
  return ({ task, guarded }, replica) => {
    const guard = guarded ? new ReadGuard() : undefined;
    const source: ViewSource = {
      updater,
      guard,
      replica,
      edits: game.registry.drafts?.createEdits(),
      checkOwn: (_, entity) => entity,
    };
    const data = Object.fromEntries(accesses.map(([name, access]) => [name, viewOf(source, access)()]));
    const checked = (answer: unknown): unknown => {
      guard?.check();
      return plain(answer, `The answer of actor "${actor.name}"`);
    };
    const answer = own.answer(plain(task, 'A question'), data);
    return answer instanceof Promise ? answer.then(checked) : checked(answer);
  };
}
