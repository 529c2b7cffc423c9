import { GameError } from '../../errors/errors.ts';
import { reservedComponents } from '../definitions/built-ins.ts';
import type { AnyEvent } from '../definitions/event.ts';
import type { Game } from '../game/game.ts';
import { checkScenes } from '../scenes/check-scenes.ts';
import { presentOf, targetOf, writtenBy, type Target } from '../updaters/access.ts';
import type { Updater } from '../updaters/updater.ts';

/** The components, stores and events that an updater names. */
export function definitionsOf(updater: Updater): (Target | AnyEvent)[] {
  const declared = Object.values(updater.accesses).flatMap((access): (Target | AnyEvent)[] => {
    if (access.kind === 'query') return [...(access.pairs?.between ?? access.among)];
    if (access.kind === 'all') return [...access.among];
    if (access.kind === 'event') return [access];
    const target = targetOf(access);
    return target ? [target] : [];
  });
  return [...declared, ...updater.without];
}

function ofFeature(game: Game, updater: Updater): string {
  const owner = game.features.find(({ parts }) => parts.updaters.includes(updater));
  return owner ? `, in feature "${owner.name}"` : '';
}

function checkDefinitionNames(game: Game): void {
  const seen = new Map<string, { definition: Target | AnyEvent; user?: string }>();
  const taken = reservedComponents.in(game.registry);
  for (const updater of game.updaters) {
    for (const definition of definitionsOf(updater)) {
      const { name, kind } = definition;
      if (taken.has(name) && (definition.kind !== 'component' || definition.signature !== taken.get(name)?.signature)) {
        throw new GameError(
          `Updater "${updater.name}" uses a ${kind} named "${name}", which is the name of a built-in component.\n` +
            `Rename yours, or import ${name} from 'stagecue'.`,
        );
      }
      const first = seen.get(name) ?? { definition, user: updater.name };
      seen.set(name, first);
      if (first.definition === definition) continue;
      throw new GameError(
        `The name "${name}" is used twice: by one ${first.definition.kind} in updater "${first.user}" ` +
          `and by another ${kind} in updater "${updater.name}"${ofFeature(game, updater)}.\nRename one, or define it once and import it.`,
      );
    }
  }
}

function checkParallel({ name, parallel, onMain, each, accesses }: Updater): void {
  if (!parallel) return;
  const refuse = (problem: string, fix: string): never => {
    throw new GameError(`Updater "${name}" is parallel, so it ${problem}.\n${fix}, or remove \`parallel: true\`.`);
  };
  const all = Object.values(accesses);
  for (const access of all) {
    const target = writtenBy(access);
    if (!target) continue;
    if (access.kind === 'query') refuse(`cannot write ${access.title}`, 'Emit an event for a second updater');
    if (target.kind === 'store') {
      refuse(`cannot write the store "${target.name}"`, 'Emit an event and add it up in a second updater');
    }
    const reader = all.find((other) => other.kind !== 'write' && presentOf(other).includes(target));
    if (reader) {
      refuse(
        `cannot read "${target.name}" while its other ranges write it`,
        `Read other entities' rows through past(${reader.kind === 'query' ? reader.title : target.name})`,
      );
    }
  }
  if (onMain) refuse('cannot run on the main thread', "Remove `thread: 'main'`");
  if (each.length === 0) refuse('needs entities to split', 'Select them with `each`');
}

function checkUpdater(updater: Updater): void {
  const { name, each, without, accesses } = updater;
  checkParallel(updater);
  if (without.length > 0 && each.length === 0) {
    throw new GameError(
      `Updater "${name}" has \`without\` but no \`each\` to narrow.\nAdd \`each\`, or remove \`without\`.`,
    );
  }
  const excluded = each.find((component) => without.includes(component));
  if (excluded) {
    throw new GameError(
      `Updater "${name}" has "${excluded.name}" in both \`each\` and \`without\`, so it selects nothing.\nRemove one.`,
    );
  }
  const written = Object.values(accesses).flatMap((access) => writtenBy(access) ?? []);
  const twice = written.find((target, index) => written.indexOf(target) !== index);
  if (twice)
    throw new GameError(`Updater "${name}" declares write(${twice.name}) twice.\nKeep one: it reaches every row.`);
}

/** Refuses what is wrong with a game's definitions taken together, their order apart. */
export function checkDefinitions(game: Game): void {
  const names = new Set<string>();
  for (const updater of game.updaters) {
    if (names.has(updater.name)) {
      throw new GameError(
        `Two updaters are named "${updater.name}"${ofFeature(game, updater)}.\nRename one, or list it only once.`,
      );
    }
    names.add(updater.name);
    checkUpdater(updater);
  }
  checkDefinitionNames(game);
  checkScenes(game);
}
