import { Emitter, Players, Teleport, Text, Transform, Velocity, contacts, updater, write } from 'stagecue';
import { mallet } from './rink';
import { CENTER, Goal, Mallet, Puck, SIDES, Score, WINNING_SCORE } from './state';

const MALLET_SPEED = 340;
const SHOW_WINNER_TICKS = 180;

/** Keeps a mallet for each player who is in the match. A new opponent starts a new game. */
export const seat = updater('seat', {
  each: { mallets: Mallet },
  uses: { players: Players, score: write(Score) },
  run({ mallets, players, score }, { entities, spawn, despawn }) {
    for (const e of entities) if (!players.present.includes(mallets.player[e])) despawn(e);
    for (const player of players.present) {
      if ([...entities].some((e) => mallets.player[e] === player)) continue;
      spawn(...mallet(player));
      Object.assign(score, { goals: [0, 0], wonTicks: 0 });
    }
  },
});

export const steer = updater('steer', {
  each: { mallets: Mallet, velocity: write(Velocity) },
  run({ mallets, velocity }, { entities, input }) {
    for (const e of entities) {
      const { x, y } = input.player(mallets.player[e]).vector('move');
      // Speeding up over a few ticks also makes a wrong guess about the other player less visible.
      velocity.x[e] += (x * MALLET_SPEED - velocity.x[e]) * 0.2;
      velocity.y[e] += (y * MALLET_SPEED - velocity.y[e]) * 0.2;
    }
  },
});

export const referee = updater('referee', {
  stage: 'late',
  each: { puck: Puck, at: write(Transform), velocity: write(Velocity), sparks: write(Emitter) },
  uses: { shots: contacts(Puck, Goal), goal: Goal, score: write(Score) },
  run({ at, velocity, sparks, shots, goal, score }, { entities, tick, add }) {
    if (score.wonTicks > 0 && --score.wonTicks === 0) score.goals = [0, 0];
    for (const e of entities) {
      velocity.x[e] *= 0.993;
      velocity.y[e] *= 0.993;
      for (const net of shots.overlapping(e)) {
        if (score.wonTicks === 0 && ++score.goals[goal.scorer[net]] === WINNING_SCORE) {
          score.wonTicks = SHOW_WINNER_TICKS;
        }
        at.x[e] = CENTER.x;
        at.y[e] = CENTER.y;
        velocity.x[e] = velocity.y[e] = 0;
        sparks.burst[e] += 40;
        add(e, Teleport({ tick }));
      }
    }
  },
});

export const showScore = updater('showScore', {
  stage: 'late',
  each: { label: write(Text) },
  uses: { score: Score, players: Players },
  run({ label, score: { goals }, players }, { entities }) {
    const winner = SIDES[goals.indexOf(WINNING_SCORE)];
    let text = `${SIDES[0].name}  ${goals[0]} : ${goals[1]}  ${SIDES[1].name}`;
    if (winner) text = `${winner.name} wins!`;
    if (players.present.length < 2) text = 'Open this page in a second window to play';
    for (const e of entities) label.value[e] = text;
  },
});
