import { STAGES } from '../../../machines/stages.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { checkOptions, checkWhole } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Answer } from '../../protocol/cue.ts';
import { INJECTION_KINDS, checkChoice, type Injection } from '../../protocol/injection.ts';
import { FaultInjector, type InjectorSlot } from './fault-injector.ts';

export interface InjectParts {
  readonly game: Game;
  readonly injector: InjectorSlot;
  readonly driver: { readonly deliver: (answer: Answer) => void };
  readonly adaptive: { force(injection: Injection): void } | undefined;
}

function checkInjection(injection: Injection): void {
  checkOptions('inject()', injection, ['kind', 'actor', 'updater', 'stage', 'tick', 'times']);
  checkChoice('kind', String(injection.kind), INJECTION_KINDS);
  checkChoice('stage', injection.stage, STAGES);
  checkWhole('`tick`', injection.tick ?? 0, 0, Number.MAX_SAFE_INTEGER);
  if (injection.times !== Infinity) checkWhole('`times`', injection.times ?? 1, 1, Number.MAX_SAFE_INTEGER);
}

/** Arms an injection, and gives how many have struck so far. */
export function inject({ game, injector: slot, driver, adaptive }: InjectParts, injection?: Injection): number {
  if (injection !== undefined) checkInjection(injection);
  const injector = (slot.current ??= new FaultInjector(driver.deliver));
  checkChoice(
    'updater',
    injection?.updater,
    game.updaters.map(({ name }) => name),
  );
  if (injection?.kind === 'move') {
    if (!adaptive) throw new GameError("No actor can move.\nPass placement: 'adaptive', on a transport with workers.");
    adaptive.force(injection);
  } else if (injection) injector.add(injection);
  return injector.strikes;
}
