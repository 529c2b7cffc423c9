import type { Answer, Cue, Performer } from '../protocol/cue.ts';
import { packError } from '../protocol/errors.ts';
import { Replica } from '../protocol/replica.ts';
import { listen, post } from './port.ts';

/** The actor's end of every transport: gives each cue to the performer, and makes its answer. */
export function answerer(performer: Performer): (cue: Cue) => Answer {
  const replica = new Replica();
  return (cue) => {
    const answer: Answer = { tick: cue.tick, stage: cue.stage, attempt: cue.attempt, job: cue.job };
    try {
      replica.receive(cue);
      const result = performer(cue as Cue<never>, replica);
      if (result !== undefined) answer.result = result;
      replica.giveBack(cue);
    } catch (error) {
      answer.error = packError(error);
    }
    if (cue.parcel) answer.parcel = cue.parcel;
    return answer;
  };
}

export function performOn(port: MessagePort, performer: Performer): void {
  const answer = answerer(performer);
  listen<Cue>(port, (cue) => post(port, answer(cue)));
}
