import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { store, updater, write } from 'stagecue';
import { frameMachine } from 'stagecue/machines';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createMachine, not, type AnyStateMachine } from 'xstate';
import { ENGINE_MACHINES } from '../../machines/all.ts';
import { nodesOf } from '../../machines/statechart/check.ts';
import { main } from '../../tools/cli/index.ts';
import { mermaidStatechart } from '../../tools/diagram/mermaid.ts';
import { scheduleNotes } from '../../tools/diagram/schedule-notes.ts';
import { drawStatechart } from '../../tools/diagram/svg.ts';
import { gameOf } from '../games/run.ts';

/** Throws unless the SVG is well-formed XML. */
function parse(svg: string) {
  const found = { tags: new Set<string>(), states: [] as string[], transitions: [] as string[], texts: [] as string[] };
  const parser = new SaxesParser();
  parser.on('text', (text) => found.texts.push(text));
  parser.on('opentag', ({ name, attributes: a }) => {
    found.tags.add(name);
    if (a.class === 'state') found.states.push(a['data-state']);
    if (a.class === 'transition') found.transitions.push(`${a['data-from']}|${a['data-event']}|${a['data-to']}`);
  });
  parser.write(svg).close();
  return found;
}

async function stagecue(...args: string[]) {
  let text = '';
  const code = await main(['diagram', ...args], { out: (out) => (text += out), error: (error) => (text += error) });
  return { code, text };
}

const nested = createMachine({
  id: 'n',
  initial: 'alive',
  on: { reset: '.alive' },
  states: {
    alive: {
      type: 'parallel',
      states: {
        legs: { initial: 'idle', states: { idle: { after: { 30: 'walk' } }, walk: { on: { fall: '#n.dead' } } } },
        gun: { initial: 'a', states: { a: { always: { guard: not('jammed'), target: 'b' } }, b: { type: 'final' } } },
      },
    },
    dead: { description: 'Gone.', on: { poke: { target: 'dead', reenter: true } } },
  },
});

describe('a drawn statechart', () => {
  const machines = Object.entries(ENGINE_MACHINES);
  it.each([...machines, ['nested', nested], ['empty', createMachine({})]] as [string, AnyStateMachine][])(
    'has every state of %s',
    (_, machine) => {
      const svg = drawStatechart(machine);
      const [, ...paths] = nodesOf(machine.root).map(({ path }) => path.join('.'));
      expect(parse(svg).states.sort()).toEqual(paths.sort());
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    },
  );

  it('names the true ends of each transition, and words its trigger', () => {
    const { transitions, texts } = parse(drawStatechart(nested, { 'n.dead': ['by id'], alive: ['by path'] }));
    expect(transitions.sort()).toEqual([
      'alive.gun.a||alive.gun.b',
      'alive.legs.idle|xstate.after.30.n.alive.legs.idle|alive.legs.walk',
      'alive.legs.walk|fall|dead',
      'dead|poke|dead',
      '|reset|alive',
    ]);
    expect(texts).toEqual(expect.arrayContaining(['after 30', 'always', '[not jammed]', 'Gone.', 'by id', 'by path']));
  });

  it('draws once what every stage shares', () => {
    const { transitions } = parse(drawStatechart(frameMachine));
    expect(transitions.filter((transition) => transition.includes('abort'))).toEqual(['|abort|idle']);
  });

  it('keeps names as text', () => {
    const name = '<b>"a"&\'b\';%%{x}-->`c`';
    const machine = createMachine({
      id: name,
      initial: name,
      states: { [name]: { description: `${name}\u0000`, on: { [name]: { guard: name, target: 'end' } } }, end: {} },
    });
    const { tags, states, texts } = parse(drawStatechart(machine, { end: [name] }));
    expect([tags.has('b'), states[0]]).toEqual([false, name]);
    expect(texts.filter((text) => text.includes(name))).toHaveLength(5);
    const mermaid = mermaidStatechart(machine, { end: [`${name}\nnext`] });
    expect(mermaid).not.toMatch(/<b>|%%|`|[&{']/);
    expect(mermaid.split('\n')).toHaveLength(5);
  });
});

it('notes which updaters start a stage, and only the waits that no other implies', () => {
  const Score = store('Score', { points: 0 });
  const run = () => undefined;
  const writers = ['a', 'b', 'c'].map((name) => updater(name, { uses: { score: write(Score) }, run }));
  expect(scheduleNotes(gameOf([...writers, updater('d', { run }), updater('e', { after: ['d'], run })]))).toEqual({
    update: ['at once: a, d', 'b waits for a (Score)', 'c waits for b (Score)', 'e waits for d (after)'],
    physicsInsert: [],
    late: [],
  });
});

describe('stagecue diagram', () => {
  const GAME = 'test/games/statecharts.ts';

  it("prints the frame machine with the game's updaters", async () => {
    const { code, text } = await stagecue(GAME);
    expect(code).toBe(0);
    expect(text).toMatch(/^stateDiagram-v2\n[^]*provoke waits for Sentry \(Sentry\), Day \(Day\)/);
  });

  it("writes a game's own machine as SVG", async () => {
    const folder = mkdtempSync(join(tmpdir(), 'stagecue-diagram-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'day.svg');
    expect((await stagecue(GAME, '--machine', 'Day', '--out', file)).code).toBe(0);
    expect(parse(readFileSync(file, 'utf8')).states).toEqual(['day', 'night']);
  });

  it('says what it cannot draw', async () => {
    expect(await stagecue(GAME, '--machine', 'engin')).toEqual({ code: 1, text: expect.stringContaining('engine') });
    expect(await stagecue(GAME, '--out', 'a.png')).toEqual({ code: 1, text: expect.stringContaining('.svg') });
  });
});
