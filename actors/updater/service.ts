import { startActor, type Actor } from '../../src/definitions/actor.ts';
import { plain } from '../../src/definitions/plain.ts';
import type { Updater } from '../../src/definitions/updater.ts';
import type { Performer } from '../protocol/cue.ts';
import type { Service, StartContext } from '../protocol/roles.ts';
import { Edits } from './edits.ts';
import { viewOf, type Source } from './views.ts';

/** Answers the question that each cue brings. */
export async function createService(actor: Actor, start: StartContext): Promise<Performer<unknown>> {
  const own = await startActor<Service>(actor, start);
  const accesses = Object.entries((actor.updater as Updater).accesses);
  const checked = (answer: unknown): unknown => plain(answer, `The answer of actor "${actor.name}"`);
  return ({ task }, replica) => {
    const source: Source = { stage: 'service', replica, edits: new Edits(), checkOwn: (_, entity) => entity };
    const data = Object.fromEntries(accesses.map(([name, access]) => [name, viewOf(source, access)()]));
    const answer = own.answer(plain(task, 'A question'), data);
    return answer instanceof Promise ? answer.then(checked) : checked(answer);
  };
}
