import type { Entities, Readable, Writable } from '../definitions/columns.ts';
import type { GameEvent } from '../definitions/event.ts';
import type { Frozen } from '../values/plain.ts';
import type { Access, AllAccess, Past, Write } from './access.ts';
import type { Query } from './query.ts';

type ViewOf<A> =
  A extends Write<infer T>
    ? Writable<T>
    : A extends Past<infer T>
      ? Readable<T>
      : A extends GameEvent<infer Payload>
        ? readonly Frozen<Payload>[]
        : A extends Query<infer Result>
          ? Result
          : A extends AllAccess
            ? Entities
            : Readable<A>;

/** What `run` receives for the accesses that its updater declares. */
export type Views<A extends Readonly<Record<string, Access>>> = { readonly [K in keyof A]: ViewOf<A[K]> };
