import type { AnyStateMachine, EventObject } from 'xstate';
import { event } from '../../src/core/definitions/event.ts';
import { store } from '../../src/core/definitions/store.ts';
import type { UpdaterStage } from '../../src/core/definitions/when-run.ts';
import { write } from '../../src/core/updaters/access.ts';
import { updater } from '../../src/core/updaters/updater.ts';
import { checkEvent } from './check.ts';
import { Interpreter, isDue } from './interpreter.ts';
import { matcher } from './matcher.ts';
import type { StatechartUpdater } from './registered.ts';

export function onStore(name: string, machine: AnyStateMachine, input: unknown, stage?: UpdaterStage): object {
  const owner = `Statechart "${name}"`;
  const interpreter = new Interpreter(owner, machine, input);
  const Holder = store(name, interpreter.initial(input));
  const Sent = event<EventObject>(`${name}.sent`);
  const Emitted = event<EventObject>(`${name}.emitted`);
  const matches = matcher(owner, machine);

  const runner = updater(name, {
    stage,
    uses: { held: write(Holder), sent: Sent },
    run({ held, sent }, { tick, emit }) {
      if (sent.length === 0 && !isDue(held.wakeAt, tick)) return;
      Object.assign(
        held,
        interpreter.advance(held, sent, tick, (emitted) => emit(Emitted(emitted))),
      );
    },
  });

  return Object.assign(Holder, {
    updater: { ...runner, statechart: { name, machine, holder: name, on: 'store' } } satisfies StatechartUpdater,
    emitted: Emitted,
    send: (sent: EventObject) => Sent(checkEvent(name, sent)),
    isIn: (view: { value: unknown }, state: string) => matches(view.value, state),
  });
}
