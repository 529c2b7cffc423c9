import { accessSync, constants, mkdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { JoinAttempt, MatchOutcome, MatchRoomOptions, ServerReport } from './options.ts';
import { Refused } from '../joining/refused.ts';
import { within } from '../joining/within.ts';

const HOOK_MS = 10_000;

function log({ code, message, error }: ServerReport): void {
  console.error(`${code ? `Match ${code}: ` : ''}${message}${error ? `\n${error.stack ?? error.message}` : ''}`);
}

/** Calls the operator's code, none of whose failures may reach a match. */
export class Hooks {
  readonly #options: MatchRoomOptions;

  constructor(options: MatchRoomOptions) {
    this.#options = options;
    if (options.recordings === undefined) return;
    try {
      mkdirSync(options.recordings, { recursive: true });
      accessSync(options.recordings, constants.W_OK);
    } catch {
      throw new GameError(
        `Recordings cannot be written to ${options.recordings}.\nChoose a folder that can be written.`,
      );
    }
  }

  readonly report = (report: ServerReport): void => {
    const call = async (): Promise<void> => (this.#options.onReport ?? log)(report);
    call().catch((error: Error) => log({ type: 'error', message: `onReport failed on: ${report.message}`, error }));
  };

  /** Gives the user's ID, if there is one. */
  async authenticate(attempt: JoinAttempt): Promise<string | undefined> {
    if (!this.#options.authenticate) return undefined;
    const asked = this.#try('authenticate', attempt.code, () => this.#options.authenticate?.(attempt));
    const { verdict } =
      (await within(
        HOOK_MS,
        asked.then((verdict) => ({ verdict })),
      )) ?? {};
    if (verdict === true) return undefined;
    if (typeof verdict === 'string' && verdict !== '') return verdict;
    if (verdict) {
      const message = `authenticate gave ${shown(verdict)}, so a client was refused.\nGive true, or the user's ID as a string.`;
      this.report({ type: 'error', code: attempt.code, message });
    }
    throw new Refused('auth', 'The server did not accept this client.\nPass connect() a token that it accepts.');
  }

  async handOver(outcome: MatchOutcome): Promise<void> {
    const { code, recording } = outcome;
    const { recordings } = this.#options;
    const name = `${new Date().toISOString().replace(/:|\.\d+/g, '')}-${code}.rec`;
    const write = (): unknown => recordings !== undefined && recording && writeFile(join(recordings, name), recording);
    const tell = (): unknown => this.#options.onEnd?.(outcome);
    await within(
      HOOK_MS,
      Promise.all([this.#try('Writing the recording', code, write), this.#try('onEnd', code, tell)]),
    );
  }

  async #try(what: string, code: string | undefined, work: () => unknown): Promise<unknown> {
    try {
      return await work();
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      return this.report({ type: 'error', code, message: `${what} failed.`, error });
    }
  }
}
