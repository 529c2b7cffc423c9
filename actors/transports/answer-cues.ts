import type { Answer, Cue, CueHandler, Port } from '../protocol/cue.ts';
import { packError } from '../protocol/errors.ts';
import { INJECTED, causeFault } from '../protocol/injection.ts';
import { Replica } from '../protocol/replica.ts';
import { Mailbox } from './mailbox.ts';
import { listen, post } from './port.ts';

/** The actor's end of every transport: gives each cue to the handler, and makes its answer. */
function answerer(handler: CueHandler): (cue: Cue) => Answer {
  const replica = new Replica();
  return (cue) => {
    const answer: Answer = { tick: cue.tick, stage: cue.stage, attempt: cue.attempt, job: cue.job };
    const start = cue.timed ? performance.now() : 0;
    try {
      replica.receive(cue);
      const result = handler(cue as Cue<never>, replica);
      if (result !== undefined) answer.result = result;
      replica.giveBack(cue);
      if (cue.injected === 'throw') causeFault('throw');
    } catch (error) {
      answer.error = packError(error);
    }
    if (cue.timed) answer.workMs = performance.now() - start;
    if (cue.rowBuffer) answer.rowBuffer = cue.rowBuffer;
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
export function inPlaceAnswerer(handler: CueHandler): (cue: Cue) => Answer | undefined {
  const answer = answerer(handler);
  return (cue) => {
    const given = answer(cue);
    if (cue.injected === 'kill') given.error = packError(new Error(INJECTED));
    return cue.injected === 'hang' ? undefined : given;
  };
}

export function answerCuesOn(given: Port, handler: CueHandler, inWorker: boolean): void {
  const port = handler.unbatch?.(given) ?? given;
  const answer = inWorker ? answerer(handler) : inPlaceAnswerer(handler);
  const send = (answered: Answer): void =>
    post(port, answered, answered.result === undefined ? undefined : handler.transferables?.(answered.result));
  let mailbox: Mailbox | undefined;
  const answerMail = (): void => {
    const given = answer((mailbox as Mailbox).read()) as Answer;
    if (given.result === undefined && !given.error) mailbox?.leaveAnswer();
    else whenGiven(given, send);
  };
  listen<Cue>(port, (cue) => {
    mailbox?.collect();
    if (cue.mailbox) mailbox = new Mailbox(answerMail, cue.mailbox);
    const given = answer(cue);
    if (inWorker && (cue.injected === 'hang' || cue.injected === 'kill')) causeFault(cue.injected);
    else if (given) whenGiven(given, send);
  });
}
