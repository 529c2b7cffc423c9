import { createInterface } from 'node:readline';
import type { Ask } from './command.ts';

/** Gives nothing unless a person can answer. Some CI services have a terminal, at which a question would hang. */
export function terminalAsker(): Ask | undefined {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.CI) return undefined;
  return (question) =>
    new Promise((resolve) => {
      const lines = createInterface({ input: process.stdin, output: process.stdout });
      let answer: string | undefined;
      lines.once('close', () => {
        if (answer === undefined) process.stdout.write('\n');
        resolve(answer);
      });
      lines.question(question, (typed) => {
        answer = typed;
        lines.close();
      });
    });
}
