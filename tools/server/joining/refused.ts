import { writeRefusal, type Refusal } from '../../../actors/protocol/room.ts';

/** Colyseus answers with the `code` as the HTTP status. */
const STATUS: Partial<Record<Refusal['reason'], number>> = {
  request: 400,
  auth: 401,
  missing: 404,
  elsewhere: 421,
  busy: 503,
  moved: 503,
};

/** A client is not let in. */
export class Refused extends Error {
  readonly reason: Refusal['reason'];
  readonly code: number;

  constructor(reason: Refusal['reason'], message: string, url?: string) {
    super(writeRefusal({ reason, message, url }));
    this.reason = reason;
    this.code = STATUS[reason] ?? 409;
  }
}
