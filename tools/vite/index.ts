/**
 * The plugin for Vite.
 * @module stagecue/vite
 */
import type { Connect, Plugin, UserConfig } from 'vite';
import { bundleAhead } from './bundle-ahead.ts';
import { dropDescriptions } from './drop-descriptions.ts';
import { dropReadGuard } from './drop-read-guard.ts';
import { isOfEngine } from './engine-files.ts';
import { gameSources } from './game-sources.ts';
import { hostMatches } from './host-matches.ts';
import { hotReload } from './hot-reload.ts';
import { sharedChunks } from './shared-chunks.ts';

/** The options of the Vite plugin. */
export interface StagecueOptions {
  /**
   * Whether `vite dev` and `vite preview` send the headers that make the page cross-origin isolated, which shared
   * memory needs. Pass `false` to run as on a host that cannot send them. Default `true`.
   */
  readonly isolate?: boolean;
  /**
   * Whether a build's page and workers load the same files, so that each is downloaded once. Pass `false` to have
   * Vite bundle the worker apart. Default `true`.
   */
  readonly shareChunks?: boolean;
  /**
   * Whether a built page asks at once for every file that its game needs to start, if chunks are shared. Pass `false`
   * for a page whose visitors may never start the game. Default `true`.
   */
  readonly prefetch?: boolean;
  /**
   * A game's file, from Vite's root. `vite dev` and `vite preview` then host its matches, for `connect({ url: '/match' })`.
   * It needs the packages of `stagecue/server`.
   */
  readonly serveMatches?: string;
}

const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Sets Vite up for a Stagecue game: cross-origin isolation, module workers, and hot reload that keeps the world. */
export function stagecue(options: StagecueOptions = {}): Plugin[] {
  const headers = options.isolate === false ? {} : ISOLATION_HEADERS;
  // Vite leaves its headers off a 304, and WebKit can then refuse a worker's script that it has cached.
  const sendAlways = ({ middlewares }: { middlewares: Connect.Server }): void => {
    middlewares.use((_, response, next) => {
      for (const [name, value] of Object.entries<string>(headers)) response.setHeader(name, value);
      next();
    });
  };
  const hosting = options.serveMatches === undefined ? undefined : hostMatches(options.serveMatches);
  const main: Plugin = {
    ...hotReload(hosting?.restart),
    name: 'stagecue',
    config: ({ build }): UserConfig => ({
      // Once a preload has failed, WebKit does not ask for that script again, even after a reload.
      build: { modulePreload: build?.modulePreload ?? false },
      server: { headers: { ...headers } },
      preview: { headers: { ...headers } },
      // The default format cannot split code, and the worker script loads Pixi only as the renderer.
      worker: { format: 'es' },
    }),
    // The engine loads some modules late for games that do without them, and at once for those that import them.
    onLog: (_, { code, ids }) => code !== 'INEFFECTIVE_DYNAMIC_IMPORT' || !ids?.every(isOfEngine),
    configureServer: sendAlways,
    configurePreviewServer: sendAlways,
  };
  const sharing = options.shareChunks === false ? [] : [sharedChunks(options.prefetch !== false)];
  return [
    main,
    gameSources(),
    bundleAhead(),
    dropDescriptions(),
    dropReadGuard(),
    ...sharing,
    ...(hosting ? [hosting.plugin] : []),
  ];
}
