import type { Engine } from 'stagecue/browser';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { buildSite, type BuiltSite } from '../browser/harness.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';
import { PATIENTLY, panelIn } from './inspector-panel.ts';
import { sampleInCi } from './sample.ts';
import { untilStarted } from './until-started.ts';

declare const engine: Engine;

let site: BuiltSite;
beforeAll(async () => void (site = await buildSite('test/engines/sites/causes')));
afterAll(() => site?.close());

// These tests inspect one game between them, in order.
describe.each(sampleInCi(ENGINES, (name) => name === 'chromium'))('the debugger in %s', (name) => {
  let tab: Tab;
  let panel: ReturnType<typeof panelIn>;
  const step = (ticks: number) => tab.evaluate((count) => engine.step(count), ticks);
  const status = () => expect.poll(() => tab.evaluate(() => engine.status()), PATIENTLY);

  beforeAll(async () => {
    panel = panelIn((tab = await launch(name, { likeSafari: true })));
    await tab.goto(name === 'firefox' ? site.plainUrl : site.isolatedUrl);
  });
  afterAll(() => tab?.close());

  it('keeps showing an entity that has gone with its parent, though its number is used again', async () => {
    await untilStarted(tab);
    await panel.click('[role=tab]', 'World');
    await panel.click('[role=option]', '2 ');
    await panel.text('.life').toContain('Spawned by the setup of scene yard before tick 0');
    await step(10);
    await panel.text('.life').toContain('Despawned with its parent by the hierarchy step in stage update of tick 5');
    await panel.text('input', 'ChildOf parent').toBe('1');
    await panel.enter('Parent 1');
    await panel.text('.life').toContain('Despawned by despawn() in updater direct');
  });

  it("names the page's updater that has changed a value, and goes there by keys and by the plot", async () => {
    await panel.enter('seen');
    await panel.text('.last').toBe('0 → 1 Last changed by updater onPage in stage late of tick 2 Go to tick 2');
    await panel.press('ArrowLeft');
    await status().toMatchObject({ tick: 9, stage: 'idle' });
    await panel.enter('Go to tick 2');
    await status().toMatchObject({ tick: 2, stage: 'late', state: 'paused' });
    await panel.text('.value').toBe('1');
    await panel.click('.plot');
    await status().toMatchObject({ tick: 5, stage: 'idle', kept: { last: 10 } });
  });

  it('pauses where a value inside a store changes, and says why', async () => {
    await tab.evaluate(() => engine.seek(0));
    await panel.enter('Purse');
    for (const key of ['.items', '.0', '.count']) await panel.enter(key);
    await panel.text('.why > .change').toContain('Next changed by updater earn');
    await panel.enter('Break on change');
    await panel.enter('Play');
    await panel
      .text('.hit')
      .toContain('Purse.items.0.count changed 1 → 2 Changed by updater earn in stage update of tick 4');
    await status().toMatchObject({ tick: 5, state: 'paused' });
  });

  it('pauses where a statechart enters a state on any entity, under a new conductor too', async () => {
    await panel.enter('Remove: Purse.items.0.count changes');
    await panel.click('[role=tab]', 'Statecharts');
    await panel.choose('Machine', 'CausesGuard');
    await panel.choose('State', 'alert.chasing');
    await panel.enter('Break on entering');
    await panel.text('.breakpoints').toMatch(/^CausesGuard enters alert.chasing ?✕$/);
    await tab.evaluate(() => engine.inject({ kind: 'throw', actor: 'conductor' }));
    await status().toMatchObject({ restarts: 1 });
    await panel.enter('Play');
    await panel
      .text('.hit')
      .toMatch(/of entity 8 entered alert.chasing.* by updater CausesGuard in stage update of tick 71/);
    await status().toMatchObject({ tick: 72, state: 'paused' });
  });

  it('shows the whole name of what made an earlier change', async () => {
    await panel.enter('Remove: CausesGuard');
    await tab.evaluate(() => engine.setInput(73, { held: ['earn'] }));
    await step(3);
    await panel.click('[role=tab]', 'Why');
    await panel.enter('Purse');
    await panel.text('.why .rows').toMatch(/updater earn/);
    const cut = await tab.evaluate(() => {
      const root = [...document.body.children].find(({ shadowRoot }) => shadowRoot?.querySelector('.why'))!.shadowRoot!;
      const cell = root.querySelector('.why .rows span:nth-child(2)')!;
      cell.textContent = 'spawn() in updater smeltTheOreThatWasDroppedOnTheFurnace';
      return [cell.clientWidth > 0, cell.scrollWidth > cell.clientWidth];
    });
    expect(cut).toEqual([true, false]);
  });
});
