import { ChildOf, Shape, Text, Transform, all, updater, write, type Entity, type SetupContext } from 'stagecue';
import { BREEDS } from './rules/breeds.ts';
import { DAWN, TICK_RATE } from './rules/night.ts';
import { HERO, costOf } from './rules/upgrades.ts';
import { Bar, Boss, Enemy, Hero, Night, Progress, Readout, Tally, type Gauge, type Line } from './state.ts';
import { COLOR, COUNT_TICKS, LAYER, VIEW, clock, thousands } from './theme.ts';
import { MIDDLE, label, panel } from './widgets.ts';

export function layHud({ spawn }: SetupContext, hero: Entity): void {
  const layer = LAYER.hud;
  spawn(...panel(MIDDLE, 27, { height: 54, alpha: 0.85, layer }));
  spawn(...panel(MIDDLE, 4, { height: 8, color: COLOR.slate, layer }));
  spawn(Bar({ gauge: 'experience', width: 2 * VIEW.width }), ...panel(0, 4, { height: 8, color: COLOR.blue, layer }));
  spawn(Bar({ gauge: 'boss', width: 700 }), ...panel(MIDDLE, 68, { height: 24, color: 0xa82a48, layer }));
  spawn(Readout({ line: 'boss' }), ...label(MIDDLE, 68, { size: 16, bold: true, layer }));
  spawn(Readout({ line: 'level' }), ...label(20, 31, { anchorX: 0, color: COLOR.blue, bold: true, layer }));
  spawn(Readout({ line: 'clock' }), ...label(MIDDLE, 31, { size: 26, color: COLOR.gold, bold: true, layer }));
  spawn(Readout({ line: 'horde' }), ...label(870, 31, { anchorX: 0, size: 20, layer }));
  spawn(Readout({ line: 'kills' }), ...label(1085, 31, { anchorX: 0, size: 20, layer }));

  const underHero = [Transform(), ChildOf({ parent: hero, y: 10 })];
  spawn(...underHero, Shape({ width: 30, height: 5, color: COLOR.ink, layer }));
  spawn(...underHero, Bar({ gauge: 'health', width: 28 }), Shape({ height: 3, color: COLOR.red, layer }));
}

export const hud = updater('hud', {
  stage: 'late',
  each: { readout: Readout, text: write(Text) },
  uses: {
    ...{ night: Night, tally: Tally, progress: Progress, hero: Hero, enemy: Enemy, bar: Bar, shape: write(Shape) },
    ...{ heroes: all(Hero), horde: all(Enemy), bosses: all(Boss), bars: all(Bar) },
  },
  run({ readout, text, night, tally, progress, hero, enemy, bar, shape, heroes, horde, bosses, bars }, { entities }) {
    const [player] = heroes;
    const [boss] = bosses;
    const breed = boss === undefined ? undefined : BREEDS[enemy.breed[boss]];
    const lines: Record<Line, string> = {
      level: `Level ${progress.level}`,
      clock: `Dawn in ${clock(Math.ceil(DAWN - night.ticks / TICK_RATE))}`,
      horde: `Horde ${thousands(horde.length)}`,
      kills: `Slain ${thousands(tally.kills)}`,
      boss: breed ? `THE ${breed.name.toUpperCase()}` : '',
    };
    const shares: Record<Gauge, number> = {
      experience: progress.experience / costOf(progress.level),
      health: hero.health[player] / HERO.health,
      boss: breed ? enemy.health[boss] / breed.health : 0,
    };
    for (const e of entities) {
      const line = readout.line[e];
      // A text is rasterised anew when it changes, and nobody reads a count 60 times a second.
      if (night.ticks % COUNT_TICKS === 1 || line === 'level') text.value[e] = lines[line];
    }
    for (const e of bars) shape.width[e] = bar.width[e] * Math.max(0, shares[bar.gauge[e]]);
  },
});
