import { EngineError, Fault, GameError, type FaultPlace } from '../../src/errors/errors.ts';

/** An error as it travels: neither structured cloning nor Comlink keeps its class or its own fields. */
export interface ErrorData {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly place?: FaultPlace;
  readonly cause?: ErrorData;
  readonly recording?: Uint8Array;
}

function describe(thrown: unknown): string {
  try {
    return typeof thrown === 'object' ? JSON.stringify(thrown) : String(thrown);
  } catch {
    return 'a value that is not an Error';
  }
}

export function packError(thrown: unknown): ErrorData {
  if (typeof (thrown as Error | undefined)?.message !== 'string') return { name: 'Error', message: describe(thrown) };
  const { name = 'Error', message, stack, cause, actor, updater, stage, tick, divergence, recording } = thrown as Fault;
  const data = { name: String(name), message, stack: typeof stack === 'string' ? stack : undefined };
  if (name !== 'Fault') return data;
  return {
    ...data,
    recording,
    place: { actor, updater, stage, tick, divergence },
    cause: cause === undefined ? cause : packError(cause),
  };
}

export function unpackError({ name, message, stack, place, cause, recording }: ErrorData): Error {
  let error: Error;
  if (name === 'Fault') error = Object.assign(new Fault(message, place, cause && unpackError(cause)), { recording });
  else if (name === 'GameError') error = new GameError(message);
  else error = Object.assign(name === 'EngineError' ? new EngineError('') : new Error(), { name, message });
  error.stack = stack;
  return error;
}
