import type { Plugin } from 'vite';
import { engineFileOf } from './engine-files.ts';

const DESCRIPTION = /(?<=\bdescription:\s*)(["'])(?:\\.|(?!\1).)*\1/g;
/** The ways by which an app can come to read a machine of the engine's. */
const READERS = /^(tools\/inspector\/|machines\/index\.)/;

/** The engine's machines describe each state for the inspector and for diagrams. A build with neither leaves that out. */
export function dropDescriptions(): Plugin {
  let isRead = false;
  return {
    name: 'stagecue:drop-descriptions',
    apply: 'build',
    applyToEnvironment: ({ config }) => config.consumer === 'client' && !config.build.lib,
    buildEnd() {
      isRead = [...this.getModuleIds()].some((id) => READERS.test(engineFileOf(id) ?? ''));
    },
    renderChunk(code, { modules }) {
      if (isRead) return null;
      const machines = Object.keys(modules).filter((id) => engineFileOf(id)?.startsWith('machines/'));
      const texts = new Set(machines.flatMap((id) => modules[id].code?.match(DESCRIPTION) ?? []));
      if (texts.size === 0) return null;
      // The lines stay where they were, so the chunk's source map still holds.
      return { code: code.replace(DESCRIPTION, (text) => (texts.has(text) ? '""' : text)), map: null };
    },
  };
}
