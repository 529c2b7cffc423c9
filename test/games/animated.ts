// Sprites that the game restarts, queues and despawns as their animations end.
import { Animation, AnimationEnded, AnimationProgress, AnimationQueue, Sprite, Transform } from 'stagecue';
import { defineGame, nameId, spriteSheet, store, updater, write } from 'stagecue';

export const sheet = spriteSheet('sheet', 'sheet.png', {
  frameWidth: 8,
  animations: {
    idle: { frames: [0, 1], fps: 30 },
    hit: { frames: [4, 5, 6], fps: 30, repeat: 1 },
    land: { frames: [8, 9], fps: 24, repeat: 1 },
  },
});
export const [IDLE, HIT, LAND] = ['idle', 'hit', 'land'].map(nameId);

const Tally = store('Tally', { ends: 0 });

const react = updater('react', {
  uses: { ended: AnimationEnded, tally: write(Tally), queue: write(AnimationQueue), animation: write(Animation) },
  run({ ended, tally, queue, animation }, { spawn, despawn, random, has }) {
    for (const { entity, name } of ended) {
      tally.ends++;
      if (!has(entity, AnimationQueue)) despawn(entity);
      else if (name === LAND) queue.next[entity].push(HIT, { name: LAND, speed: 1 + random() });
      else if (name === HIT)
        spawn(Sprite({ image: sheet.id }), Animation({ name: LAND, speed: animation.speed[entity] }));
    }
  },
});

const watch = updater('watch', { stage: 'late', each: { progress: AnimationProgress }, run() {} });

export default defineGame({
  updaters: [react, watch],
  scenes: {
    only: {
      assets: [sheet],
      setup({ spawn }) {
        const playing = [Animation({ name: LAND }), AnimationQueue({ next: [IDLE] }), AnimationProgress()];
        spawn(Transform(), Sprite({ image: sheet.id }), ...playing);
      },
    },
  },
  start: 'only',
});
