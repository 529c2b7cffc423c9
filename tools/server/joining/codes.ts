import { createHash, randomBytes, randomInt } from 'node:crypto';
import { plainCode } from '../../../actors/protocol/room.ts';

/** No vowel, so that it spells no word, and nothing that is taken for another sign. Eight give 38 bits. */
const SIGNS = '23456789BCDFGHJKMNPQRSTVWXZ';
const LENGTH = 8;

export function newCode(): string {
  return Array.from({ length: LENGTH }, () => SIGNS[randomInt(SIGNS.length)]).join('');
}

/** A code as somebody typed it, or `undefined` if no match could have it. */
export function readCode(typed: string): string | undefined {
  const code = plainCode(typed);
  return code.length === LENGTH && [...code].every((sign) => SIGNS.includes(sign)) ? code : undefined;
}

export function newSecret(): string {
  return randomBytes(18).toString('base64url');
}

/** What a match calls a client. Only the same user with the same key gets the same, and a journal gives neither away. */
export function clientIdOf(seatKey: string, user: string | undefined): string {
  return createHash('sha256')
    .update(JSON.stringify([seatKey, user]))
    .digest('base64url')
    .slice(0, 22);
}
