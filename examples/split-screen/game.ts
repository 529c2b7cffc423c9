import { defineGame, type Scene } from 'stagecue';
import { controls, thumbs } from './controls.ts';
import { EXPECTATIONS } from './expectations.ts';
import { buildField } from './field.ts';
import { scatterGems } from './gems.ts';
import { hud } from './hud.ts';
import { join } from './join.ts';
import { drive, spawnRacer } from './racers.ts';
import { referee } from './referee.ts';
import { score } from './score.ts';
import { ROUND_SECONDS, Round, SEATS, VIEW } from './state.ts';
import { splitScreen } from './viewports.ts';

const field = {
  setup(context) {
    const round = context.edit(Round);
    round.phase = 'waiting';
    round.secondsLeft = ROUND_SECONDS;
    round.winners = [];
    buildField(context);
    scatterGems(context);
    splitScreen(context, new Map(round.players.map((player) => [player, spawnRacer(context, player)])));
  },
} satisfies Scene;

export default defineGame({
  view: VIEW,
  players: SEATS.length,
  input: controls,
  features: [thumbs],
  updaters: [referee, join, drive, score, hud],
  scenes: { field },
  start: 'field',
  explore: EXPECTATIONS,
});
