import type { IncomingMessage, ServerResponse } from 'node:http';
import { ROOM_TYPE } from '../../actors/protocol/room.ts';
import type { Routes } from './mount.ts';
import { Refused } from './joining/refused.ts';

const JOIN_PATH = `/matchmake/joinOrCreate/${ROOM_TYPE}`;
const BODY_BYTES = 65_536;

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((length += chunk.length) > BODY_BYTES) throw new Refused('request', `A request may have ${BODY_BYTES} bytes.`);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refused('request', 'The request is not JSON.');
  }
}

function answer(response: ServerResponse, status: number, body: unknown): void {
  const closing = response.req.complete ? {} : { Connection: 'close' };
  response.writeHead(status, { 'Content-Type': 'application/json', ...closing }).end(JSON.stringify(body));
}

/**
 * The one request of Colyseus's that a client makes, and a health check. Its own router would serve every room that the
 * process has defined, under no path, with bodies of any size.
 */
export function httpRoutes(join: (options: unknown, request: IncomingMessage) => Promise<object>): Routes['request'] {
  return (path, request, response) => {
    // The SDK sends credentials, with which a browser takes no wildcard.
    response.setHeader('Access-Control-Allow-Origin', request.headers.origin ?? '*');
    response.setHeader('Access-Control-Allow-Credentials', 'true');
    response.setHeader('Vary', 'Origin');
    if (request.method === 'OPTIONS') {
      const allowed = { 'Access-Control-Allow-Headers': 'Content-Type, Authorization', 'Access-Control-Max-Age': 7200 };
      response.writeHead(204, allowed).end();
    } else if (request.method === 'POST' && path === JOIN_PATH) {
      readJson(request)
        .then((options) => join(options, request))
        .then(
          (reservation) => answer(response, 200, reservation),
          ({ code, message }: Refused) => {
            const status = code >= 400 && code < 600 ? code : 500;
            answer(response, status, { code: status, error: message });
          },
        );
    } else if (path === '' || path === '/') {
      answer(response, 200, { server: 'stagecue', hint: 'Join with connect() of stagecue/net.' });
    } else {
      answer(response, 404, { code: 404, error: 'There is nothing at this path.' });
    }
  };
}
