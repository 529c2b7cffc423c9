import { GameError } from '../../../src/errors/errors.ts';
import { loadRedis } from '../setup/peers.ts';
import { LOCATE, RENEW, UNATTENDED, WRITE } from './redis-scripts.ts';

const SCRIPTS = { renew: RENEW, locate: LOCATE, write: WRITE, unattended: UNATTENDED };
const ANSWER_MS = 3000;
const RETRY_MS = 200;

export type Argument = string | number | Buffer;

export interface RedisConnection {
  /** Strings in the answer are buffers. It rejects at once while Redis is away, and is never sent again. */
  run(script: keyof typeof SCRIPTS, args: readonly Argument[]): Promise<unknown>;
  remove(key: string): Promise<unknown>;
  close(): void;
}

export async function connectRedis(url: string, prefix: string): Promise<RedisConnection> {
  const { Redis } = await loadRedis();
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    connectTimeout: ANSWER_MS,
    commandTimeout: ANSWER_MS,
    socketTimeout: ANSWER_MS,
    retryStrategy: () => RETRY_MS,
  });
  let latest: Error | undefined;
  redis.on('error', (error: Error) => (latest = error));
  for (const [name, lua] of Object.entries(SCRIPTS)) redis.defineCommand(`${name}Script`, { lua, numberOfKeys: 0 });
  const scripts = redis as unknown as Record<string, (args: Argument[]) => Promise<unknown>>;
  try {
    await redis.connect();
  } catch (error) {
    redis.disconnect();
    // The URL may hold a password.
    throw new GameError(
      `Redis at ${new URL(url).host} cannot be used: ${(latest ?? (error as Error)).message}.\nStart it, or correct the URL.`,
    );
  }
  return {
    run: (script, args) => scripts[`${script}ScriptBuffer`]([prefix, ...args]),
    remove: (key) => redis.del(prefix + key),
    close: () => redis.disconnect(),
  };
}
