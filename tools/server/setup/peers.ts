import { GameError } from '../../../src/errors/errors.ts';

const COLYSEUS = '@colyseus/core @colyseus/ws-transport @colyseus/schema express';

async function load<T>(loading: Promise<T>, what: string, packages: string): Promise<T> {
  try {
    return await loading;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_MODULE_NOT_FOUND') throw error;
    const missing = /'([^']+)'/.exec(message)?.[1] ?? packages;
    throw new GameError(`${what} needs the package ${missing}, which is not installed.\nRun: npm install ${packages}`);
  }
}

export type Colyseus = typeof import('@colyseus/core');

export function loadColyseus(): Promise<Colyseus> {
  return load(import('@colyseus/core'), 'Hosting matches', COLYSEUS);
}

export function loadTransport(): Promise<typeof import('@colyseus/ws-transport')> {
  return load(import('@colyseus/ws-transport'), 'Hosting matches', COLYSEUS);
}

export function loadRedis(): Promise<typeof import('ioredis')> {
  return load(import('ioredis'), 'Keeping matches in Redis', 'ioredis');
}
