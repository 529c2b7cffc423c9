import { fileURLToPath } from 'node:url';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Backend } from '../storage/backend.ts';
import { memoryStorage, type MemoryStorage } from '../storage/memory.ts';
import { FolderBackend } from './folder-storage.ts';
import { toFileUrl } from './load-map.ts';

/** What the option `storage` names. Nothing is touched until the game reads or writes. */
export function backendOf(storage: string | URL | MemoryStorage = memoryStorage()): Backend {
  if (typeof (storage as MemoryStorage | null)?.connect === 'function') return (storage as MemoryStorage).connect();
  const isPlace = (typeof storage === 'string' && storage !== '') || storage instanceof URL;
  const url = isPlace ? toFileUrl(storage as string | URL) : '';
  if (url.startsWith('file:')) return new FolderBackend(fileURLToPath(url));
  throw new GameError(`\`storage\` is ${shown(storage)}.\nPass a folder, or what memoryStorage() gives.`);
}
