import { serveMatches, type MatchOutcome, type ServeMatchesOptions, type ServerReport } from 'stagecue/server';
import { WireClient, wireGame, type Request } from './wire-client.ts';

export const TUG = new URL('../../games/tug.ts', import.meta.url);
export const tug = await wireGame(TUG);

/** Serves the tug of war on a free port, and keeps what its hooks hear. */
export async function serveTug(options: ServeMatchesOptions = {}) {
  const [outcomes, reports]: [MatchOutcome[], ServerReport[]] = [[], []];
  const server = await serveMatches(TUG, {
    ...(options.server ? {} : { port: 0 }),
    threads: 1,
    onEnd: (outcome) => outcomes.push(outcome),
    onReport: (report) => reports.push(report),
    ...options,
  });
  const join = (request?: Request): Promise<WireClient> => WireClient.join(server.url, tug, request);
  return {
    ...{ url: server.url, close: server.close, outcomes, reports, join },
    play: async (request?: Request) => (await join(request)).sync(),
    resultsOf: ({ welcome }: WireClient) => outcomes.filter(({ code }) => code === welcome.code),
    reportsOf: ({ welcome }: WireClient) => reports.filter(({ code }) => code === welcome.code),
  };
}

export type Serving = Awaited<ReturnType<typeof serveTug>>;

/** For `expect.poll`, on a machine that may be busy. */
export const PATIENTLY = { timeout: 60_000, interval: 10 };
