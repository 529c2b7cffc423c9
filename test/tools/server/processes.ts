import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CHECKOUT = fileURLToPath(new URL('../../..', import.meta.url));

export interface Started {
  readonly url: string;
  readonly child: ChildProcess;
  printed(): string;
  /** Gives the exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** Starts a program with a temporary folder of its own, and gives what `ready` matches in its output as the URL. */
export async function startProgram([program, ...args]: readonly string[], ready: RegExp): Promise<Started> {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-program-'));
  const child = spawn(program, args, { cwd: CHECKOUT, env: { ...process.env, TMPDIR: folder, STAGECUE_REDIS: '' } });
  const kill = (): void => void child.kill('SIGKILL');
  process.on('exit', kill);
  const exited = new Promise<number | null>((resolve) => child.on('close', resolve)).finally(() => {
    process.off('exit', kill);
    rmSync(folder, { recursive: true, force: true });
  });
  let printed = '';
  const url = await new Promise<string>((resolve, reject) => {
    const hear = (chunk: Buffer): void => {
      const found = ready.exec((printed += String(chunk)));
      if (found) resolve(found[0]);
    };
    child.stdout.on('data', hear);
    child.stderr.on('data', hear);
    child.on('error', reject);
    void exited.then((code) => reject(new Error(`${program} exited with ${code}:\n${printed}`)));
  });
  return { url, child, printed: () => printed, stop: (signal = 'SIGTERM') => (child.kill(signal), exited) };
}

export const FROM_SOURCE = [process.execPath, '--import', 'tsx', 'tools/cli/bin.ts'];

export function startServer(command: readonly string[], game: URL, ...flags: string[]): Promise<Started> {
  return startProgram([...command, 'serve', fileURLToPath(game), '--port', '0', ...flags], /ws:\/\/\S+(?=\n)/);
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** It keeps nothing on disk. */
export async function startRedis(): Promise<Started> {
  const port = await freePort();
  const command = ['redis-server', '--port', String(port), '--bind', '127.0.0.1', '--save', '', '--dir', tmpdir()];
  const started = await startProgram(command, /Ready to accept/).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    throw new Error('This needs redis-server, which is not on the PATH.\nInstall it: apt-get install redis-server');
  });
  return { ...started, url: `redis://127.0.0.1:${port}` };
}
