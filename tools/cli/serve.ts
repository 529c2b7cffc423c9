import { wholeFlag, type Command } from './command.ts';
import { publicFolderOf } from './public-folder.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A second signal finds no listener, and so ends the process at once. */
function nextSignal(): Promise<void> {
  return new Promise((resolve) => {
    const hear = (): void => {
      for (const signal of SIGNALS) process.off(signal, hear);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, hear);
  });
}

export const serve: Command = {
  summary: 'Hosts online matches of a game, until it is interrupted.',
  operands: ['game.ts'],
  flags: {
    port: ['n', '2567 by default'],
    host: ['address', '127.0.0.1 by default; 0.0.0.0 lets other machines in'],
    redis: ['url', 'shares matches with other processes; STAGECUE_REDIS by default'],
    'public-url': ['url', 'where clients reach this very process, such as wss://one.example.com'],
    recordings: ['folder', "writes each match's recording there"],
    matches: ['n', 'how many to lead at once; 100 by default'],
    threads: ['n', 'how many lead them; one fewer than there are cores by default'],
    assets: ['folder', "what the assets' relative URLs resolve against; public, or else the game's folder, by default"],
  },
  async run([game], flags, _progress, say) {
    const { serveMatches } = await import('../server/index.ts');
    const text = flags as Readonly<Record<string, string | undefined>>;
    const server = await serveMatches(game, {
      port: wholeFlag(flags, 'port'),
      host: text.host,
      redis: text.redis ?? (process.env.STAGECUE_REDIS || undefined),
      publicUrl: text['public-url'],
      recordings: text.recordings,
      threads: wholeFlag(flags, 'threads'),
      assetBase: text.assets ?? publicFolderOf(game),
      limits: { matches: wholeFlag(flags, 'matches') },
      onEnd: ({ code, reason, result }) =>
        say(`Match ${code} is over (${reason})${result === undefined ? '.' : `: ${JSON.stringify(result)}`}`),
    });
    const stopped = nextSignal();
    const { url } = server;
    say(
      `Serving ${game} at ${url}\n` +
        `Join with: play(game, { online: connect({ url: '${url}', room: 'lobby' }) })\n` +
        (text.host === undefined ? 'Only this machine can reach it. Pass --host 0.0.0.0 to let others in.\n' : '') +
        'After an edit of the game, start it again. Ctrl+C stops it.',
    );
    await stopped;
    await server.close();
    return { ok: true, text: 'The server has stopped.', data: { url } };
  },
};
