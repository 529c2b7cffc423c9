import { Shape, Text, ViewArea, updater, write, type Entity } from 'stagecue';
import { Racer, Readout, Round, SEATS, Shows, type Phase } from './state.ts';
import { METER_WIDTH } from './viewports.ts';

const HURRY_SECONDS = 10;

function banner(phase: Phase, winners: readonly number[], player: number): string {
  if (phase !== 'over') return phase === 'waiting' ? 'GRAB THE GEMS' : '';
  if (winners.length > 1) return winners.includes(player) ? 'A DRAW' : 'OUTRUN';
  return winners[0] === player ? 'YOU WIN!' : `${SEATS[winners[0]].name} WINS`;
}

function advice(phase: Phase, player: number, touch: boolean): string {
  if (phase !== 'waiting') return phase === 'over' ? `${touch ? 'Tap' : 'Enter or Start'} to play again` : '';
  if (touch) return 'Steer to start the clock\nDash into a rival to steal';
  const { keys, dashKey } = SEATS[player];
  return `${keys} to steer and start the clock\n${dashKey} to dash into a rival and steal`;
}

export const hud = updater('hud', {
  stage: 'late',
  each: { readout: Readout },
  uses: { text: write(Text), shape: write(Shape), racer: Racer, round: Round, area: ViewArea },
  run({ readout, text, shape, racer, area, round: { phase, secondsLeft, winners } }, { entities }) {
    const say = (e: Entity, value: string): void => {
      if (text.value[e] !== value) text.value[e] = value;
    };
    const announce = (e: Entity, value: string): void => {
      say(e, value);
      // A monospace letter is about 0.6 of its size wide.
      const letters = Math.max(...value.split('\n').map((line) => line.length));
      shape.width[e] = letters === 0 ? 0 : letters * text.size[e] * 0.6 + 28;
    };
    for (const e of entities) {
      const owner = readout.racer.get(e);
      if (owner === null) {
        say(e, `${secondsLeft}`);
        text.color[e] = secondsLeft > HURRY_SECONDS ? 0xffffff : 0xff5a5a;
        continue;
      }
      switch (readout.shows[e]) {
        case Shows.gems:
          say(e, `${racer.gems[owner]}`);
          break;
        case Shows.charge:
          shape.width[e] = METER_WIDTH * racer.charge[owner];
          shape.alpha[e] = racer.charge[owner] < 1 ? 0.4 : 1;
          break;
        case Shows.banner:
          announce(e, banner(phase, winners, racer.player[owner]));
          text.color[e] = SEATS[winners.length === 1 ? winners[0] : racer.player[owner]].color;
          break;
        case Shows.advice:
          announce(e, advice(phase, racer.player[owner], area.touch));
      }
    }
  },
});
