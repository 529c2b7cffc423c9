import { existsSync, realpathSync } from 'node:fs';
import type { Server } from 'node:http';
import { resolve } from 'node:path';
import type { Plugin, PreviewServer, ViteDevServer } from 'vite';
import { writeRefusal } from '../../actors/protocol/room.ts';
import { GameError } from '../../src/errors/errors.ts';

const PATH = '/match';

export interface MatchHosting {
  readonly plugin: Plugin;
  /** Ends the matches, if this is their game's file, so that the next has the new code. Gives whether it is. */
  restart(file: string): boolean;
}

/** Hosts a game's matches on Vite's own server. They start with the first request, so nothing else waits for them. */
export function hostMatches(gameFile: string): MatchHosting {
  let file = '';
  let serving: Promise<{ close(): Promise<void> }> | undefined;
  let closing: Promise<unknown> = Promise.resolve();
  const close = (): Promise<unknown> => {
    if (serving) closing = serving.then((server) => server.close()).catch(() => undefined);
    serving = undefined;
    return closing;
  };
  const configure = ({ config, httpServer, middlewares }: ViteDevServer | PreviewServer): void => {
    const given = resolve(config.root, gameFile);
    if (!existsSync(given)) {
      throw new GameError(
        `\`serveMatches\` of stagecue() names ${given}, which is not there.\nGive the game's file, from Vite's root.`,
      );
    }
    file = realpathSync(given);
    if (!httpServer) return;
    httpServer.once('close', () => void close());
    const start = async (): Promise<{ close(): Promise<void> }> => {
      const [{ serveMatches }] = await Promise.all([import('../server/index.ts'), closing]);
      // A page's relative URL finds what is in `public`, which a build copies to beside the page.
      const assetBase = existsSync(config.publicDir) ? config.publicDir : config.root;
      return serveMatches(file, { server: httpServer as Server, path: PATH, assetBase });
    };
    // A request gets this far only while there is no server of matches to take it.
    middlewares.use(`${PATH}/matchmake`, ({ originalUrl }, response) => {
      const started = (serving ??= start());
      started.then(
        () => response.writeHead(307, { Location: originalUrl }).end(),
        ({ message }: Error) => {
          if (serving === started) serving = undefined;
          config.logger.error(message);
          response.writeHead(500, { 'Content-Type': 'application/json' });
          response.end(JSON.stringify({ error: writeRefusal({ reason: 'fault', message }) }));
        },
      );
    });
  };
  return {
    plugin: { name: 'stagecue:host-matches', configureServer: configure, configurePreviewServer: configure },
    restart: (changed) => resolve(changed) === file && (void close(), true),
  };
}
