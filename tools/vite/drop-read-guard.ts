import type { Plugin } from 'vite';
import { engineFileOf } from './engine-files.ts';

const READ_GUARD = /actors[\\/]updater[\\/]read-guard\.[jt]s$/;

/** Only a page of the dev server guards what updaters read, so a build leaves that code out. */
export function dropReadGuard(): Plugin {
  return {
    name: 'stagecue:drop-read-guard',
    apply: 'build',
    applyToEnvironment: ({ config }) => config.consumer === 'client' && !config.build.lib,
    load: {
      filter: { id: READ_GUARD },
      handler: (id) => (READ_GUARD.test(engineFileOf(id) ?? '') ? 'export class ReadGuard {}' : undefined),
    },
  };
}
