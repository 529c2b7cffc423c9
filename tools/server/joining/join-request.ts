import { buildDifference, MAX_BUILD_ID_LENGTH } from '../../../actors/protocol/build-id.ts';
import { PROTOCOL_VERSION } from '../../../actors/protocol/match.ts';
import type { JoinRequest } from '../../../actors/protocol/room.ts';
import { shown } from '../../../src/errors/checks.ts';
import { readCode } from './codes.ts';
import { Refused } from './refused.ts';

const LONGEST = { build: MAX_BUILD_ID_LENGTH, room: 64, code: 64, token: 8192, seatKey: 64 };

/** Checks what a client sent to a server of the build `ownBuild`, and gives it with the code as the server writes it. */
export function readJoinRequest(sent: unknown, ownBuild: string): JoinRequest {
  const fields = (sent ?? {}) as Record<string, unknown>;
  if (typeof fields.protocol !== 'number' || fields.build === undefined) {
    throw new Refused('request', 'This is no request to join a match.\nUse connect() of stagecue/net.');
  }
  if (fields.protocol !== PROTOCOL_VERSION) {
    throw new Refused(
      'build',
      `The server speaks version ${PROTOCOL_VERSION} of the protocol, and this client version ${fields.protocol}.\n` +
        'Build both with one version of Stagecue, and reload the page.',
    );
  }
  for (const [name, longest] of Object.entries(LONGEST)) {
    const text = fields[name];
    if (text === undefined || (typeof text === 'string' && text.length > 0 && text.length <= longest)) continue;
    throw new Refused('request', `The ${name} must be a string of 1 to ${longest} characters.`);
  }
  const { protocol, build, room, code: typed, token, seatKey, watch = false } = fields as unknown as JoinRequest;
  const difference = buildDifference(ownBuild, build);
  if (difference !== undefined) throw new Refused('build', difference);
  if (typeof watch !== 'boolean') throw new Refused('request', '`watch` must be true or false.');
  if (room !== undefined && /[\p{Cc}\p{Cs}]/u.test(room)) {
    throw new Refused('request', "A room's name must be printable text.");
  }
  if (typed === undefined) {
    if (seatKey !== undefined) throw new Refused('request', "A seat's key needs the code of its match.");
    if (watch && room === undefined) throw new Refused('request', 'To watch, name a room or a code.');
    return { protocol, build, room, watch, token };
  }
  const code = readCode(typed);
  if (code === undefined) throw new Refused('missing', `No match has the code ${shown(typed)}.\nCheck the code.`);
  return { protocol, build, code, watch, token, seatKey: watch ? undefined : seatKey };
}
