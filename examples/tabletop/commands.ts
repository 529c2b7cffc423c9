import { InputContexts, Interactive, Rumble, updater, write } from 'stagecue';
import { nameOf, obstacle } from './board.ts';
import { JOLT_SECONDS } from './handle-tokens.ts';
import { Table, Token } from './state.ts';

export const walk = updater('walk', {
  each: { token: write(Token), interactive: Interactive },
  uses: { table: write(Table) },
  run({ token, interactive, table }, { entities, input, emit }) {
    const { x, y } = input.move('walk');
    const e = table.selected;
    if (e === null || (x === 0 && y === 0) || table.carried.includes(e)) return;
    const to = { column: token.column[e] + x, row: token.row[e] + y };
    const problem = interactive.drag[e] ? obstacle(token, entities, e, to) : `${token.name[e]} is locked.`;
    table.note = problem ?? `${token.name[e]} moves to ${nameOf(to)}.`;
    if (problem) {
      token.jolt[e] = JOLT_SECONDS;
      emit(Rumble({ ms: 120, strong: 0.5 }));
      return;
    }
    table.moves.push({ token: e, column: token.column[e], row: token.row[e] });
    token.column[e] = to.column;
    token.row[e] = to.row;
  },
});

export const selectNext = updater('selectNext', {
  on: { pressed: 'next' },
  each: { token: Token },
  uses: { table: write(Table), contexts: write(InputContexts) },
  run({ token, table, contexts }, { entities }) {
    const e = [...entities].find((other) => other > (table.selected ?? -1)) ?? entities[0];
    table.selected = e;
    table.note = `${token.name[e]} is selected.`;
    contexts.active = ['selection'];
  },
});

export const hide = updater('hide', {
  on: { pressed: 'hide' },
  uses: { token: write(Token), table: write(Table) },
  run({ token, table }) {
    const e = table.selected;
    if (e === null) return;
    token.hidden[e] ^= 1;
    table.note = `${token.name[e]} ${token.hidden[e] ? 'hides' : 'comes out'}.`;
  },
});

export const undo = updater('undo', {
  on: { pressed: 'undo' },
  uses: { token: write(Token), table: write(Table) },
  run({ token, table }) {
    const move = table.moves.pop();
    table.note = move ? `${token.name[move.token]} goes back to ${nameOf(move)}.` : 'There is nothing to undo.';
    if (!move) return;
    token.column[move.token] = move.column;
    token.row[move.token] = move.row;
  },
});
