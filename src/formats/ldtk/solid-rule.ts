import { suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { LdtkMapOptions } from '../maps/map-options.ts';

const BLOCKS = /colli[sd]|solid|wall/i;
const PASSES = /ladder|water|lava|spike|hazard|trigger|background|(non?|not)_?solid/i;
const ONE_WAY = /one_?way/i;

/** What an IntGrid value goes by. `group` and `name` may be empty. */
export interface ValueNames {
  readonly layer: string;
  readonly group: string;
  readonly name: string;
  readonly value: number;
}

export type Solidity = { solid: boolean; oneWay?: true };

/** LDtk does not say what blocks, so the game's options do, or else the names. */
export class SolidRule {
  readonly #options: LdtkMapOptions;
  readonly #known = new Set<string>();

  constructor(options: LdtkMapOptions) {
    this.#options = options;
  }

  /** `alone` if the project has no other IntGrid layer. */
  ofValue({ layer, group, name, value }: ValueNames, alone: boolean): Solidity {
    const own = [name, group, layer];
    // The innermost name that says anything decides.
    const telling = own.find((one) => PASSES.test(one) || BLOCKS.test(one));
    const solid = telling === undefined ? alone : !PASSES.test(telling);
    return this.#decide([...own, name && `${layer}.${name}`, `${layer}.${value}`].filter(Boolean), solid);
  }

  ofTags(tags: readonly string[]): Solidity {
    return this.#decide(
      tags,
      tags.some((tag) => /^solid$/i.test(tag)),
    );
  }

  /** Call it once every value and tag has been asked about. */
  checkNames(): void {
    for (const option of ['solid', 'oneWay'] as const) {
      const name = this.#options[option]?.find((one) => !this.#known.has(one));
      if (name === undefined) continue;
      throw new GameError(
        `\`${option}\` names "${name}", which is no IntGrid layer, value or group of it, and no tile's tag.\n${suggest(name, this.#known)}`,
      );
    }
  }

  #decide(names: readonly string[], byDefault: boolean): Solidity {
    for (const name of names) this.#known.add(name);
    const { solid, oneWay } = this.#options;
    const among = (list: readonly string[]): boolean => names.some((name) => list.includes(name));
    const listed = solid && among(solid);
    const isOneWay = oneWay ? among(oneWay) : listed !== false && names.some((name) => ONE_WAY.test(name));
    return isOneWay ? { solid: true, oneWay: true } : { solid: listed ?? byDefault };
  }
}
