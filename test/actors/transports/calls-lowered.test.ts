import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import type * as Calls from '../../../actors/transports/calls.ts';

it('calls across a port when built without private fields, as Vite 6 builds by default', async () => {
  const entryPoints = [fileURLToPath(new URL('../../../actors/transports/calls.ts', import.meta.url))];
  const options = { bundle: true, minify: true, write: false, target: 'es2020', globalName: 'calls' } as const;
  const [{ text }] = buildSync({ entryPoints, ...options }).outputFiles;
  const { Caller, offer } = new Function(`${text}; return calls;`)() as typeof Calls;
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const api = { double: (value: number) => 2 * value };
  offer(api, port1);
  expect(await new Caller<typeof api>(port2).call('double', 21)).toBe(42);
});
