import type { Answer, Port } from '../protocol/cue.ts';
import type { Batch } from './batch-cues.ts';
import { listen } from './port.ts';

/** Answers are held for no more work than this, since other workers and the watchdog wait for them. */
const LONGEST_HOLD_MS = 1;

/** The worker's end of a `BatchingPort`. */
export function unbatchCues(port: Port): Port {
  const answers: Answer[] = [];
  const moved: Transferable[] = [];
  let made: Int32Array | undefined;
  let heldMs = 0;
  let inBatch = false;
  let failure: Answer['error'];
  const flush = (): void => {
    if (answers.length > 0) port.postMessage(answers, moved);
    answers.length = moved.length = heldMs = 0;
  };
  const single: Port = {
    onmessage: null,
    close: () => port.close(),
    postMessage(message, transfer) {
      const answer = message as Answer;
      answers.push(answer);
      if (transfer) moved.push(...transfer);
      if (made) Atomics.add(made, 0, 1);
      failure = answer.error;
      heldMs += answer.workMs ?? 0;
      // Without the counter, only the answers that have come tell which cue hangs.
      if (!made || !inBatch || heldMs > LONGEST_HOLD_MS) flush();
    },
  };
  listen<Batch>(port, (batch) => {
    if (batch instanceof Int32Array) return void (made = batch);
    inBatch = true;
    failure = undefined;
    for (const cue of batch) {
      const { tick, stage, attempt, job } = cue;
      // A later cue could hang on what a failed one left half written, and be blamed for it.
      if (failure) single.postMessage({ tick, stage, attempt, job, error: failure } satisfies Answer);
      else single.onmessage?.({ data: cue } as MessageEvent);
      // A browser's worker that is told to close runs on to the end of its task.
      if (cue.injected === 'kill' && !failure) return;
    }
    inBatch = false;
    flush();
  });
  return single;
}
