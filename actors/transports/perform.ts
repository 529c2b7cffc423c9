import type { Answer, Cue, Performer, Port } from '../protocol/cue.ts';
import { packError } from '../protocol/errors.ts';
import { Replica } from '../protocol/replica.ts';
import { INJECTED, suffer } from '../protocol/sabotage.ts';
import { listen, post } from './port.ts';

/** The actor's end of every transport: gives each cue to the performer, and makes its answer. */
function answerer(performer: Performer): (cue: Cue) => Answer {
  const replica = new Replica();
  return (cue) => {
    const answer: Answer = { tick: cue.tick, stage: cue.stage, attempt: cue.attempt, job: cue.job };
    const start = cue.timed ? performance.now() : 0;
    try {
      replica.receive(cue);
      const result = performer(cue as Cue<never>, replica);
      if (result !== undefined) answer.result = result;
      replica.giveBack(cue);
      if (cue.harm === 'throw') suffer('throw');
    } catch (error) {
      answer.error = packError(error);
    }
    if (cue.timed) answer.workMs = performance.now() - start;
    if (cue.parcel) answer.parcel = cue.parcel;
    return answer;
  };
}

/** A service may give a promise. */
export function whenGiven(answer: Answer, send: (answer: Answer) => void): void {
  if (!(answer.result instanceof Promise)) return send(answer);
  answer.result.then(
    (result: unknown) => send({ ...answer, result }),
    (error: unknown) => send({ ...answer, result: undefined, error: packError(error) }),
  );
}

/** For a thread that must not be harmed, the page's or the conductor's: to hang is not to answer, and to die is to throw. */
export function gentleAnswerer(performer: Performer): (cue: Cue) => Answer | undefined {
  const answer = answerer(performer);
  return (cue) => {
    const given = answer(cue);
    if (cue.harm === 'kill') given.error = packError(new Error(INJECTED));
    return cue.harm === 'hang' ? undefined : given;
  };
}

export function performOn(port: Port, performer: Performer, inWorker: boolean): void {
  const answer = inWorker ? answerer(performer) : gentleAnswerer(performer);
  listen<Cue>(port, (cue) => {
    const given = answer(cue);
    if (inWorker && (cue.harm === 'hang' || cue.harm === 'kill')) suffer(cue.harm);
    else if (given) whenGiven(given, (answered) => post(port, answered));
  });
}
