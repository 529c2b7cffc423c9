import { startActor, type Actor } from '../../src/definitions/actor.ts';
import { plain } from '../../src/definitions/plain.ts';
import type { Updater } from '../../src/definitions/updater.ts';
import type { Performer } from '../protocol/cue.ts';
import type { Service, StartContext } from '../protocol/roles.ts';
import { Edits } from './edits.ts';
import { ReadGuard } from './read-guard.ts';
import { viewOf, type Source } from './views.ts';

/** Answers the question that each cue brings. */
export async function createService(actor: Actor, start: StartContext): Promise<Performer<unknown>> {
  const own = await startActor<Service>(actor, start);
  const updater = actor.updater as Updater;
  const accesses = Object.entries(updater.accesses);
  return ({ task, guarded }, replica) => {
    const guard = guarded ? new ReadGuard() : undefined;
    const source: Source = { updater, guard, replica, edits: new Edits(), checkOwn: (_, entity) => entity };
    const data = Object.fromEntries(accesses.map(([name, access]) => [name, viewOf(source, access)()]));
    const checked = (answer: unknown): unknown => {
      guard?.check();
      return plain(answer, `The answer of actor "${actor.name}"`);
    };
    const answer = own.answer(plain(task, 'A question'), data);
    return answer instanceof Promise ? answer.then(checked) : checked(answer);
  };
}
