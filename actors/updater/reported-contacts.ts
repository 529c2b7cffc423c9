import type { Game } from '../../src/core/game/game.ts';
import { pairsReadBy } from '../../src/core/updaters/updater.ts';
import { checkEntity, type Entity } from '../../src/core/values/entity.ts';
import { forEachBit } from '../../src/core/world/bits.ts';
import { keys } from '../../src/core/world/keys.ts';
import type { Pairs } from '../../src/core/world/pair-list.ts';
import { ENDLESS_LOOP_FIX, MAX_TOUCHES } from '../../src/core/world/queue-limits.ts';
import { GameError } from '../../src/errors/errors.ts';
import { gravityOf } from '../../src/features/bodies/gravity.ts';
import { RECORD } from '../../src/features/collisions/record.ts';
import { Touches } from '../../src/features/collisions/touches.ts';
import type { Replica } from '../protocol/replica.ts';
import type { PhysicsContext } from '../protocol/roles.ts';

/** Gathers the contacts that a physics actor reports in a tick. */
export class ReportedContacts {
  readonly #game: Game;
  readonly #read: readonly Pairs[];
  readonly #touches = new Touches();

  constructor(game: Game) {
    this.#game = game;
    this.#read = game.updaters.flatMap(pairsReadBy);
  }

  open(replica: Replica, scene: string): Pick<PhysicsContext, 'gravity' | 'watched' | 'touch'> {
    this.#touches.clear();
    let count = 0;
    return {
      gravity: gravityOf(this.#game.scenes[scene]),
      watched: () => this.#watched(replica),
      touch: (a, b, { normalX = 0, normalY = 0, depth = 0, blocked = false } = {}): void => {
        if (checkEntity('touch()', a) === checkEntity('touch()', b) || !Number.isFinite(normalX + normalY + depth)) {
          throw new GameError(
            `touch() was given entities ${a} and ${b}, a normal of ${normalX}, ${normalY} and a depth of ${depth}.\nPass two different entities and finite numbers.`,
          );
        }
        if (++count > MAX_TOUCHES) {
          throw new GameError(
            `Its calls of touch() in one tick pass the limit of ${MAX_TOUCHES}.\n${ENDLESS_LOOP_FIX}`,
          );
        }
        this.#touches.add(b, a, blocked ? RECORD.BLOCKED : 0, { normalX, normalY }, depth);
      },
    };
  }

  close(): Float32Array | undefined {
    const list = this.#touches.sorted();
    return list[0] > 0 ? list.slice() : undefined;
  }

  /** The smaller side of each `contacts(A, B)`. */
  #watched(replica: Replica): Entity[] {
    const sides = this.#read.flatMap(({ between }) => {
      const [first, second] = between.map(({ name }) => {
        const entities: Entity[] = [];
        forEachBit(replica.array(keys.members(name)), (entity) => void entities.push(entity));
        return entities;
      });
      return first.length <= second.length ? first : second;
    });
    return this.#read.length > 1 ? [...new Set(sides)].sort((a, b) => a - b) : sides;
  }
}
