import type { AnyStateMachine, EventObject } from 'xstate';
import type { ReadColumn } from '../../src/core/definitions/columns.ts';
import { component } from '../../src/core/definitions/component.ts';
import { data } from '../../src/core/definitions/data-field.ts';
import { event } from '../../src/core/definitions/event.ts';
import { f64 } from '../../src/core/definitions/field.ts';
import type { UpdaterStage } from '../../src/core/definitions/when-run.ts';
import { write } from '../../src/core/updaters/access.ts';
import { updater } from '../../src/core/updaters/updater.ts';
import { checkEntity, type Entity } from '../../src/core/values/entity.ts';
import { checkEvent } from './check.ts';
import { Interpreter, isDue } from './interpreter.ts';
import { matcher } from './matcher.ts';
import type { StatechartUpdater } from './registered.ts';
import type { Held } from './types.ts';

interface Letter {
  readonly entity: Entity;
  readonly event: EventObject;
}

function byEntity(letters: readonly Letter[]): Map<Entity, EventObject[]> {
  const inboxes = new Map<Entity, EventObject[]>();
  for (const { entity, event } of letters) if (!inboxes.get(entity)?.push(event)) inboxes.set(entity, [event]);
  return inboxes;
}

export function onEntity(name: string, machine: AnyStateMachine, input: unknown, stage?: UpdaterStage): object {
  const owner = `Statechart "${name}"`;
  const interpreter = new Interpreter(owner, machine, input);
  const { value, context, memory, wakeAt } = interpreter.initial(input);
  const Holder = component(name, {
    value: data(value),
    context: data(context),
    memory: data(memory),
    wakeAt: f64(wakeAt),
  });
  const Sent = event<Letter>(`${name}.sent`);
  const Emitted = event<Letter>(`${name}.emitted`);
  const matches = matcher(owner, machine);

  const runner = updater(name, {
    stage,
    each: { rows: write(Holder) },
    // Reading through a second view spares three drafts for each entity.
    uses: { sent: Sent, before: Holder },
    run({ rows, before, sent }, { entities, tick, emit }) {
      const inboxes = sent.length > 0 ? byEntity(sent) : undefined;
      const { wakeAt } = rows;
      for (let index = 0; index < entities.length; index++) {
        const entity = entities[index];
        const inbox = inboxes?.get(entity);
        if (!inbox && !isDue(wakeAt[entity], tick)) continue;
        const held = {
          value: before.value[entity],
          context: before.context[entity],
          memory: before.memory[entity],
          wakeAt: wakeAt[entity],
        };
        const changes = interpreter.advance(held as Held, inbox ?? [], tick, (event) =>
          emit(Emitted({ entity, event })),
        );
        for (const [field, changed] of Object.entries(changes)) rows[field as 'value'][entity] = changed;
      }
    },
  });

  return Object.assign(Holder, {
    updater: { ...runner, statechart: { name, machine, holder: name, on: 'entity' } } satisfies StatechartUpdater,
    emitted: Emitted,
    from: (given: unknown) => Holder(interpreter.initial(given) as Parameters<typeof Holder>[0]),
    send: (entity: Entity, sent: EventObject) =>
      Sent({ entity: checkEntity(`${name}.send()`, entity), event: checkEvent(name, sent) }),
    isIn: (view: { value: ReadColumn<unknown> }, entity: Entity, state: string) => matches(view.value[entity], state),
  });
}
