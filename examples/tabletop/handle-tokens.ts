import { InputContexts, Shape, Transform, handlePointer, updater, write, type Entity, type Vec2 } from 'stagecue';
import { nameOf, obstacle, squareAt } from './board.ts';
import { Ripple, Table, Token } from './state.ts';

export const JOLT_SECONDS = 0.3;

export const handleTokens = updater('handleTokens', {
  each: { token: write(Token), at: write(Transform) },
  uses: { table: write(Table), contexts: write(InputContexts) },
  run({ token, at, table, contexts }, context) {
    const { entities, spawn } = context;
    const select = (e: Entity | null): void => {
      table.selected = e;
      contexts.active = e === null ? [] : ['selection'];
    };
    const putDown = (e: Entity | null): void => void (table.carried = table.carried.filter((other) => other !== e));

    // A drag's data is the way from the pointer to the middle of its token.
    handlePointer<Vec2>(context, {
      hoverIn: ({ entity }) => void (table.hovered = entity),
      hoverOut: () => void (table.hovered = null),
      click({ entity, button }) {
        if (button !== 'left') return false;
        select(entity);
        if (entity !== null) table.note = `${token.name[entity]} is selected.`;
      },
      doubleClick({ entity, button }) {
        if (entity === null || button !== 'left') return false;
        token.hidden[entity] ^= 1;
        table.note = `${token.name[entity]} ${token.hidden[entity] ? 'hides' : 'comes out'}.`;
      },
      longPress({ entity, x, y }) {
        const place = entity === null ? { x, y } : { x: at.x[entity], y: at.y[entity] };
        for (const age of [0, -0.2, -0.4]) {
          spawn(Ripple({ age }), Transform(place), Shape({ outline: 4, color: 0xffd66b, alpha: 0, layer: 40 }));
        }
        table.pings++;
        table.note = entity === null ? 'Look here!' : `Look at ${token.name[entity]}!`;
      },
      dragStart(drag) {
        const { entity, origin } = drag;
        if (entity === null) return;
        if (table.carried.includes(entity)) return false;
        drag.data = { x: at.x[entity] - origin.x, y: at.y[entity] - origin.y };
        table.carried.push(entity);
        select(entity);
      },
      dragMove({ entity, x, y, data }) {
        if (entity === null || !data) return;
        at.x[entity] = x + data.x;
        at.y[entity] = y + data.y;
      },
      drop({ entity, x, y, data }) {
        if (entity === null || !data) return;
        const square = squareAt({ x: x + data.x, y: y + data.y });
        const problem = obstacle(token, entities, entity, square);
        table.note = problem ?? `${token.name[entity]} moves to ${nameOf(square)}.`;
        if (problem) return false;
        table.moves.push({ token: entity, column: token.column[entity], row: token.row[entity] });
        token.column[entity] = square.column;
        token.row[entity] = square.row;
        putDown(entity);
      },
      dragCancel: ({ entity }) => putDown(entity),
      disallowed({ type, entity, button }) {
        if (type !== 'dragStart' || button !== 'left' || entity === null) return;
        token.jolt[entity] = JOLT_SECONDS;
        table.note = `${token.name[entity]} is locked.`;
      },
    });
  },
});
