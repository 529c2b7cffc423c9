import { RECORD } from '../../src/collision/record.ts';
import { Touches } from '../../src/collision/touches.ts';
import type { ContactAccess } from '../../src/definitions/access.ts';
import { checkEntity, type Entity } from '../../src/definitions/entity.ts';
import type { Game } from '../../src/definitions/game.ts';
import { gravityOf } from '../../src/definitions/scene.ts';
import { GameError } from '../../src/errors.ts';
import { forEachBit } from '../../src/world/bits.ts';
import { keys } from '../../src/world/keys.ts';
import { ENDLESS_LOOP_FIX, MAX_TOUCHES } from '../../src/world/queue-limits.ts';
import type { Replica } from '../protocol/replica.ts';
import type { PhysicsContext } from '../protocol/roles.ts';

/** Gathers the contacts that a physics actor reports in a tick. */
export class TouchReport {
  readonly #game: Game;
  readonly #read: readonly ContactAccess[];
  readonly #touches = new Touches();

  constructor(game: Game) {
    this.#game = game;
    this.#read = game.updaters.flatMap(({ accesses }) =>
      Object.values(accesses).filter((access) => access.kind === 'contacts'),
    );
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
    const sides = this.#read.flatMap(({ a, b }) => {
      const [first, second] = [a, b].map(({ name }) => {
        const entities: Entity[] = [];
        forEachBit(replica.array(keys.members(name)), (entity) => void entities.push(entity));
        return entities;
      });
      return first.length <= second.length ? first : second;
    });
    return this.#read.length > 1 ? [...new Set(sides)].sort((a, b) => a - b) : sides;
  }
}
