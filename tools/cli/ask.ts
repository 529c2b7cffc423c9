import { createInterface } from 'node:readline';
import type { Ask } from './command.ts';

/** Gives nothing unless a person can answer. Some CI services have a terminal, at which a question would hang. */
export function terminalAsker(): Ask | undefined {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.CI) return undefined;
  return (question) =>
    new Promise((resolve) => {
      const lines = createInterface({ input: process.stdin, output: process.stdout });
      lines.once('close', () => resolve(undefined));
      lines.question(question, (answer) => {
        resolve(answer);
        lines.close();
      });
    });
}
