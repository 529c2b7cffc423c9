import { GameError } from '../../src/errors.ts';
import { shown } from '../../src/text/names.ts';
import type { Thread } from '../host/company.ts';

export const WORKER_EXAMPLE = "worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })";

export function startThread(construct: () => Worker, fail: (error: Error) => void): Thread {
  const worker = construct();
  if (typeof worker?.postMessage !== 'function') {
    throw new GameError(`\`worker\` returned ${shown(worker)}, not a new Worker.\nWrite ${WORKER_EXAMPLE}.`);
  }
  const onError = (event: Event): void => {
    event.preventDefault();
    const { message, filename, lineno } = event as Partial<ErrorEvent>;
    const unloaded =
      'its script could not be loaded.\n' +
      "Check its URL and its imports in the browser's network panel, and that it has { type: 'module' }.";
    fail(new Error(message ? `${message} (${filename}:${lineno})` : unloaded));
  };
  worker.addEventListener('error', onError);
  return {
    endpoint: worker,
    end() {
      worker.removeEventListener('error', onError);
      worker.terminate();
    },
  };
}
