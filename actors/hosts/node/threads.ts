import { Worker, type MessagePort as NodePort } from 'node:worker_threads';
import type { Thread } from '../workers/worker-pool.ts';

/** Starts a worker that does not keep the process alive by itself, so a forgotten `stop` hangs nothing. */
export function startThread(script: string, name: string, fail: (error: Error) => void): Thread {
  const { port1, port2 } = new MessageChannel();
  const control = port1 as unknown as NodePort;
  // The parent's flags may name loaders or an input type that a plain script must not get.
  const worker = new Worker(script, {
    name,
    execArgv: [],
    workerData: { control: port2 },
    transferList: [port2 as unknown as NodePort],
  });
  // The answers that it sent before it died tell which cue it died in, and a whole turn of the loop delivers them.
  const failSoon = (error: Error): void => void setImmediate(() => setImmediate(fail, error));
  worker.on('error', (error) => failSoon(error instanceof Error ? error : new Error(String(error))));
  worker.on('exit', (code) => failSoon(new Error(`it exited with code ${code}.`)));
  worker.unref();
  // A port holds the process only from its first listener on, so this one comes first and is then let go.
  control.on('message', () => undefined).unref();
  return {
    endpoint: port1,
    end() {
      port1.close();
      return worker.terminate();
    },
  };
}
