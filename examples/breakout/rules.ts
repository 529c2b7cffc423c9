// rules.ts
import { Shape, Text, Transform, all, component, store, updater, write } from 'stagecue';
import type { Part, Scene, SetupContext } from 'stagecue';
import { BallLost } from './ball.ts';
import { Brick, BrickBroken } from './bricks.ts';
import { court, view } from './court.ts';

const START = { points: 0, lives: 3 };
export const Score = store('Score', START);
const Hud = component('Hud');

export function startRound({ spawn, edit }: SetupContext): void {
  Object.assign(edit(Score), START);
  spawn(Hud(), Transform({ x: court.middle, y: court.top / 2 }), Text({ size: 24, bold: true }));
}

export const referee = updater('referee', {
  stage: 'late',
  uses: { broken: BrickBroken, lost: BallLost, bricks: all(Brick), score: write(Score) },
  run({ broken, lost, bricks, score }, { openOverlay }) {
    for (const { points } of broken) score.points += points;
    score.lives -= lost.length;
    if (bricks.length === 0) openOverlay('won');
    else if (score.lives === 0) openOverlay('lost');
  },
});

export const showScore = updater('showScore', {
  stage: 'late',
  each: { hud: Hud, text: write(Text) },
  uses: { score: Score },
  run({ text, score }, { entities }) {
    for (const e of entities) text.value[e] = `Score ${score.points}      ${'♥'.repeat(score.lives).padEnd(3, '♡')}`;
  },
});

const restart = updater('restart', {
  on: { pressed: 'serve' },
  run: (_, { switchScene }) => switchScene('level'),
});

export const ending = (title: string, color: number): Scene => ({
  updaters: [restart],
  setup({ spawn }) {
    const at = (y: number): Part => Transform({ x: court.middle, y });
    spawn(at(380), Shape({ width: view.width, height: 150, color: 0x000000, alpha: 0.6, layer: 2 }));
    spawn(at(360), Text({ value: title, size: 56, bold: true, color, layer: 2 }));
    spawn(at(416), Text({ value: 'Press Space or tap to play again', size: 20, layer: 2 }));
  },
});
