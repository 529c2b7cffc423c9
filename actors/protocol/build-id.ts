import type { AnyComponent } from '../../src/core/definitions/component.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { Scene } from '../../src/core/game/scene.ts';
import type { Declared, Target } from '../../src/core/updaters/access.ts';
import type { Updater } from '../../src/core/updaters/updater.ts';
import { hashName } from '../../src/core/values/hash-name.ts';
import { RULES_VERSION } from '../../src/core/world/rules-version.ts';
import { PROTOCOL_VERSION } from './match.ts';

export const MAX_BUILD_ID_LENGTH = 24_000;
/** For the parts, and again for the files. What does not fit is hashed as one. */
const LIST_LENGTH = 11_000;
const MOST_NAMED = 4;

/** The hash of each of a game's own files, by its path from the file that calls `defineGame`. */
export type SourceHashes = Readonly<Record<string, string>>;

/** A game as the Vite plugin and the Node bundle give it. Bundled in another way, it has no `sources`. */
export interface BuiltGame extends Game {
  readonly sources?: SourceHashes;
}

type Entry = readonly [name: string, value: string];

interface Build {
  readonly numbers: readonly Entry[];
  readonly parts: readonly Entry[];
  readonly files: readonly Entry[];
}

const digest = (value: unknown): string => hashName(JSON.stringify(value)).toString(36);
const nameOf = (item: { readonly name: string } | string): string => (typeof item === 'string' ? item : item.name);

function targetsOf(access: Declared): readonly Target[] {
  if (access.kind === 'query') return [...access.among, ...access.reads];
  if (access.kind === 'all') return access.among;
  if (access.kind === 'event') return [];
  return access.kind === 'write' || access.kind === 'past' ? [access.target] : [access];
}

function declarationOf({ stage, each, without, accesses, after, parallel, on }: Updater): unknown {
  const uses = Object.values(accesses).map((access) => [
    access.kind,
    access.kind === 'query' ? [access.title, access.side] : access.kind === 'event' && access.name,
    targetsOf(access).map(nameOf),
  ]);
  return [stage, each.map(nameOf), without.map(nameOf), uses, after, parallel, on];
}

/** An asset's URL is left out, since each bundler gives its own. */
function outlineOf({ assets = [], loadingScene, updaters = [], gravity }: Scene): unknown {
  return [assets.map(({ id }) => id), loadingScene, updaters.map(nameOf), gravity];
}

function fieldsOf({ fields }: AnyComponent): unknown {
  return Object.entries(fields).map(([name, { kind, initial }]) => [name, kind, kind === 'data' || initial]);
}

/** Only what the game reaches counts: the registry holds more or less, by what a bundler has dropped. */
function partsOf(game: Game): Entry[] {
  const { input, scenes, updaters, view } = game;
  const targets = new Set(updaters.flatMap(({ accesses }) => Object.values(accesses).flatMap(targetsOf)));
  const parts: (readonly [string, unknown])[] = [
    ['the actions', [...input.actions]],
    ['the pointer', input.pointer ?? null],
    ['the size of the view', [view.width, view.height]],
    ['the first scene', game.start],
    ['the features', game.features.map(nameOf)],
    ...Object.entries(scenes).map(([name, scene]) => [`the scene "${name}"`, outlineOf(scene)] as const),
    ...updaters.map((updater) => [`the updater "${updater.name}"`, declarationOf(updater)] as const),
    ['the list of updaters', [updaters.map(nameOf), game.always]],
    ...[...targets].map((target) => {
      const shape = target.kind === 'store' ? Object.keys(target.initial) : fieldsOf(target);
      return [`the ${target.kind} "${target.name}"`, shape] as const;
    }),
  ];
  return parts.map(([name, value]) => [name, digest(value)]);
}

function fitted(entries: readonly Entry[], nameRest: (rest: readonly Entry[]) => string): readonly Entry[] {
  let length = 0;
  const first = entries.findIndex((entry) => (length += JSON.stringify(entry).length + 1) > LIST_LENGTH);
  if (first < 0) return entries;
  const rest = entries.slice(first);
  return [...entries.slice(0, first), [nameRest(rest), digest(rest)]];
}

/** What a client tells the server of its game. Compare two with `buildDifference`: one game can have several. */
export function buildIdOf(game: BuiltGame): string {
  const numbers = {
    "the version of Stagecue's protocol": PROTOCOL_VERSION,
    "the version of Stagecue's rules": RULES_VERSION,
    '`version`': game.version,
    '`tickRate`': game.tickRate,
    '`players`': game.input.players,
  };
  const files = Object.entries(game.sources ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  const build: Build = {
    numbers: Object.entries(numbers).map(([name, value]) => [name, String(value)]),
    parts: fitted(partsOf(game), () => 'another updater, component or store'),
    files: fitted(files, (rest) => `one of ${rest.length} more (${digest(rest.map(([name]) => name))})`),
  };
  return JSON.stringify(build);
}

function read(id: unknown): Build | undefined {
  if (typeof id !== 'string' || id.length > MAX_BUILD_ID_LENGTH) return undefined;
  const isEntry = (entry: unknown): boolean =>
    Array.isArray(entry) && entry.length === 2 && entry.every((text) => typeof text === 'string');
  try {
    const build = JSON.parse(id) as Build;
    return [build.numbers, build.parts, build.files].every((list) => list.every(isEntry)) ? build : undefined;
  } catch {
    return undefined;
  }
}

function differences(server: Build, client: Build): string[] {
  const [numbers, parts, files] = [client.numbers, client.parts, client.files].map((list) => new Map(list));
  const ownParts = new Map(server.parts);
  // A game that was bundled into one file may have kept the name of the first of its sources.
  const isBundle = (server.files.length === 1) !== (client.files.length === 1);
  return [
    ...server.numbers
      .filter(([name, value]) => numbers.get(name) !== value)
      .map(([name, value]) => `${name} is ${numbers.get(name)?.slice(0, 20)} here and ${value} on the server`),
    ...[...ownParts]
      .filter(([name, value]) => parts.get(name) !== value)
      .map(([name]) => (parts.has(name) ? `there is a change in ${name}` : `only the server has ${name}`)),
    ...[...parts.keys()].filter((name) => !ownParts.has(name)).map((name) => `the server lacks ${name.slice(0, 80)}`),
    // Bundlers differ on which files they read, such as those that hold only types.
    ...server.files
      .filter(([name, hash]) => !isBundle && (files.get(name) ?? hash) !== hash)
      .map(([name]) => `there is a change in the file ${name}`),
  ];
}

/** Why a client cannot play on a server, and the fix, if the two have different games. `client` may be anything. */
export function buildDifference(server: string, client: unknown): string | undefined {
  const theirs = read(client);
  const found = theirs ? differences(JSON.parse(server) as Build, theirs) : ['its build id cannot be read'];
  if (found.length === 0) return undefined;
  const more = found.length > MOST_NAMED ? `; and ${found.length - MOST_NAMED} more` : '';
  return (
    `This is another build of the game than the server's: ${found.slice(0, MOST_NAMED).join('; ')}${more}.\n` +
    'Reload the page. If it is the server that has the older code, restart that.'
  );
}
