import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

/** A folder imports itself and those before it. */
const LAYERS = ['src', 'machines', 'actors', 'tools', 'examples'];
const STARTER = 'tools/starter/';
/** Those that start the actors, and the entry point that names one. */
const HOSTS = ['hosts', 'match', 'index.ts'];
const SHARED_BY_ACTORS = ['protocol', 'transports'];

/** Within src/, a folder imports itself and those of an earlier rank. */
const RANKS = [['errors'], ['chunks', 'math', 'spatial', 'formats'], ['core'], ['features'], ['old-rules']];
/** These prove that the public means is enough: they use nothing that a package could not have. */
const PUBLIC_ONLY = /^src\/features\/(timers|tweens|timing|hierarchy)\//;
const INTERNAL =
  /^src\/core\/(?!values\/entity|definitions\/(component|columns|data-field|event|field)\.|feature-api\/(feature|step)\.)/;

/** The lights prove the same for drawing: beyond their own folder they import only what `exports` names. */
const LIGHTS = 'tools/lights/';
const OPEN_TO_LIGHTS = ['src/index.ts', 'actors/hosts/browser/worker.ts'];

/** @type {Record<string, RegExp | undefined>} */
const UNKNOWN_TO = {
  src: /^(@?xstate|pixi\.js|@pixi|comlink)(\/|$)|^node:/,
  machines: /^(pixi\.js|@pixi|comlink)(\/|$)|^node:/,
};

/**
 * Why a file may not make an import, or `undefined` if it may.
 * @param {string} file The importing file, from the top of the checkout, with forward slashes.
 * @param {string} specifier
 * @returns {string | undefined}
 */
export function importProblem(file, specifier) {
  const [layer] = file.split('/');
  if (!LAYERS.includes(layer)) return undefined;
  if (file.startsWith(STARTER)) return starterProblem(file, specifier);
  if (specifier.startsWith('.')) return pathProblem(file, posix.join(posix.dirname(file), specifier));

  if (/^stagecue(\/|$)/.test(specifier) && layer !== 'examples') {
    return `The engine imports itself by relative path, not as "${specifier}".`;
  }
  if (UNKNOWN_TO[layer]?.test(isBuiltin(specifier) ? 'node:' : specifier)) {
    return `${layer}/ knows nothing of "${specifier}". Move the code that needs it to actors/.`;
  }
  return undefined;
}

/**
 * @param {string} file
 * @param {string} target
 * @returns {string | undefined}
 */
function pathProblem(file, target) {
  const [layer, folder] = file.split('/');
  const [targetLayer, targetFolder] = target.split('/');

  if (layer === 'examples' && targetLayer !== 'examples') {
    return `An example imports the engine by package name, as a user does, not as "${target}".`;
  }
  if (!LAYERS.slice(0, LAYERS.indexOf(layer) + 1).includes(targetLayer)) {
    return `${layer}/ cannot import "${target}". Imports run one way: ${[...LAYERS].reverse().join(' → ')}.`;
  }
  /** @type {(name: string) => number} */
  const rankOf = (name) => RANKS.findIndex((names) => names.includes(name));
  if (layer === 'src' && rankOf(folder) >= 0 && (rankOf(targetFolder) < 0 || rankOf(targetFolder) > rankOf(folder))) {
    return `src/${folder} cannot import "${target}". Imports run one way: features → core → libraries → errors.`;
  }
  if (PUBLIC_ONLY.test(file) && INTERNAL.test(target)) {
    return `${file} is written as a package's feature would be, so it cannot import "${target}". Use its StepContext.`;
  }
  if (file.startsWith(LIGHTS) && !target.startsWith(LIGHTS) && !OPEN_TO_LIGHTS.includes(target)) {
    return `${LIGHTS} is written on the public API, so it cannot import "${target}". Use ${OPEN_TO_LIGHTS.join(' or ')}.`;
  }
  const betweenActors = layer === 'actors' && targetLayer === 'actors' && folder !== targetFolder;
  if (betweenActors && !HOSTS.includes(folder) && !SHARED_BY_ACTORS.includes(targetFolder)) {
    return `actors/${folder} cannot import "${target}". Actors share only actors/protocol and actors/transports.`;
  }
  return undefined;
}

/**
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined}
 */
function starterProblem(file, specifier) {
  if (!specifier.startsWith('.') || posix.join(posix.dirname(file), specifier).startsWith(STARTER)) return undefined;
  return `The starter is copied out of the package, so it imports the engine by name, not as "${specifier}".`;
}
