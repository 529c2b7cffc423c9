import { shown } from '../../../../src/errors/checks.ts';
import { GameError } from '../../../../src/errors/errors.ts';
import type { Thread } from '../../workers/worker-pool.ts';

export const WORKER_EXAMPLE = "worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })";

/** Firefox and WebKit report a script on another origin just as they do a missing one, and tell no URL. */
function originFix(): string {
  return self.origin === 'null'
    ? 'This page has no origin: serve it over HTTP, and give a sandboxed frame `allow-same-origin`.'
    : `A browser starts no worker from another origin, such as a CDN. Serve the script from ${self.origin}, ` +
        "or start one from there whose only line is import 'https://…/worker.js', and allow that by CORS.";
}

function newWorker(construct: () => Worker): Worker {
  try {
    return construct();
  } catch (error) {
    if (!(error instanceof DOMException) || error.name !== 'SecurityError') throw error;
    throw new GameError(`The browser refused the worker's script: ${error.message}\n${originFix()}`);
  }
}

export function startThread(construct: () => Worker, fail: (error: Error) => void): Thread {
  const worker = newWorker(construct);
  if (typeof worker?.postMessage !== 'function') {
    throw new GameError(`\`worker\` returned ${shown(worker)}, not a new Worker.\nWrite ${WORKER_EXAMPLE}.`);
  }
  const onError = (event: Event): void => {
    event.preventDefault();
    const { message, filename, lineno } = event as Partial<ErrorEvent>;
    const unloaded =
      'its script could not be loaded.\n' +
      "If the connection failed, try again. Otherwise check its URL and its imports in the browser's network panel, " +
      "and that it has { type: 'module' }.\n" +
      originFix();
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
