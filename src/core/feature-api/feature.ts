import { checkKinds, checkName, checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { checkAssets, type Asset } from '../assets/asset.ts';
import type { AnyComponent } from '../definitions/component.ts';
import { ExtensionPoint } from '../definitions/extension-point.ts';
import { registry, type Registry } from '../definitions/registry.ts';
import type { Actor } from '../updaters/actor.ts';
import type { Updater } from '../updaters/updater.ts';
import { checkStep, type Step } from './step.ts';

export interface FeatureOptions {
  /** The components that it brings. */
  readonly components?: readonly AnyComponent[];
  readonly steps?: readonly Step[];
  /** They come after the game's own, and like those rest under an overlay unless the game's `always` names them. */
  readonly updaters?: readonly Updater[];
  readonly actors?: readonly Actor[];
  /** They are loaded for every scene. */
  readonly assets?: readonly Asset[];
  /** The features that it needs, which come before it. */
  readonly features?: readonly Feature[];
  /** @internal Built-in motion leaves the entities that have this component to the feature. */
  readonly moves?: AnyComponent;
}

/** What `feature` gives, for a game's `features`. */
export interface Feature {
  readonly kind: 'feature';
  readonly name: string;
  /** @internal On the copy that a tool lists in place of one that came by itself. */
  readonly unlisted?: boolean;
  /** @internal */
  readonly parts: Required<Omit<FeatureOptions, 'moves'>> & Pick<FeatureOptions, 'moves'>;
}

/** The features that do nothing until an entity has one of their components, and so need no listing. */
const selfInstalling = new ExtensionPoint<Feature>('features');

/** The others, to tell which a game has forgotten. */
export const needListing = new ExtensionPoint<Feature>('features to list');

/** The same after a hot reload, unless a component has changed. */
function keyOf({ name, parts }: Feature): string {
  return [name, ...parts.components.map(({ signature }) => signature)].join(' ');
}

function installsItself({ parts: { components, steps, updaters, actors, assets, features } }: Feature): boolean {
  return (
    updaters.length + actors.length + assets.length === 0 &&
    steps.every(({ each }) => each.some((component) => components.includes(component))) &&
    features.every(installsItself)
  );
}

/**
 * Defines components with their steps, updaters, actors and assets as one thing, which a game lists in `features`.
 * One that has only components, and steps that select by those, need not be listed: it comes with its module.
 */
export function feature(name: string, options: FeatureOptions): Feature {
  checkName('feature', name);
  const owner = `Feature "${name}"`;
  checkOptions(owner, options, ['components', 'steps', 'updaters', 'actors', 'assets', 'features', 'moves']);
  const { components = [], steps = [], updaters = [], actors = [], assets = [], features = [], moves } = options;
  const lists = { component: components, updater: updaters, actor: actors, feature: features };
  for (const [kind, list] of Object.entries(lists)) checkKinds(`\`${kind}s\` of feature "${name}"`, list, kind);
  checkAssets(`feature "${name}"`, assets);
  if (!Array.isArray(steps)) throw new GameError(`\`steps\` of feature "${name}" is ${shown(steps)}.\nPass an array.`);
  for (const step of steps) checkStep(`A step of feature "${name}"`, step);
  const made: Feature = {
    kind: 'feature',
    name,
    parts: { components, steps, updaters, actors, assets, features, moves },
  };
  if (!installsItself(made)) {
    needListing.add(name, made);
    return made;
  }
  selfInstalling.add(keyOf(made), made);
  registry.onLateFeature?.(name);
  return made;
}

/** These features, each once and after those that it needs. */
export function withNeeded(features: readonly Feature[]): Feature[] {
  return [...new Set(features.flatMap((each) => [...withNeeded(each.parts.features), each]))];
}

/** All that a game has, in the order of their steps: first by name those that come by themselves, then those listed. */
export function installedFeatures(game: { registry: Registry; features: readonly Feature[] }): Feature[] {
  const listed = new Set(game.features.map(keyOf));
  const unlisted = [...selfInstalling.in(game.registry)].filter(([key]) => !listed.has(key));
  return [...unlisted.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, each]) => each), ...game.features];
}
