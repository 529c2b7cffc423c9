import { exec } from 'node:child_process';

/** The environment of a user's terminal: Vitest's own settings would change what Vite and Vitest do in the app. */
export const userEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VITEST|GIT_|NODE_(ENV|PATH)$)/.test(name))),
  NO_COLOR: '1',
};

/** Resolves with what a command printed, once it has ended by itself. Rejects with all of its output if it fails. */
export function shell(cwd: string, command: string): Promise<string> {
  return new Promise((resolve, reject) => {
    exec(command, { cwd, env: userEnv, timeout: 200_000 }, (error, stdout, stderr) => {
      if (error) reject(new Error(`\`${command}\` failed.\n${stdout}\n${stderr}`));
      else resolve(stdout.trim());
    });
  });
}
