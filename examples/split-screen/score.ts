import { Camera, Rumble, Teleport, Transform, contacts, updater, write, type Entity, type Vec2 } from 'stagecue';
import { popUp, sparks } from './effects.ts';
import { GEM_COLOR, appear } from './gems.ts';
import { DASHING } from './racers.ts';
import { Gem, Racer, Round, SEATS } from './state.ts';

const MOST_STOLEN = 3;

export const score = updater('score', {
  stage: 'late',
  each: { camera: write(Camera) },
  uses: { hits: contacts(Racer), racer: write(Racer), gem: Gem, at: Transform, round: Round },
  run({ camera, hits, racer, gem, at, round }, { entities, has, spawn, add, emit, random, tick }) {
    if (round.phase === 'over') return;
    const place = (e: Entity): Vec2 => ({ x: at.x[e], y: at.y[e] });
    const gain = (e: Entity, gems: number): void => {
      if (gems === 0) return;
      racer.gems[e] += gems;
      spawn(...popUp(place(e), gems > 0 ? `+${gems}` : `${gems}`, SEATS[racer.player[e]].color));
    };
    const jolt = (e: Entity, pixels: number): void => {
      for (const c of entities) if (camera.follow.get(c) === e) camera.shake[c] = Math.max(camera.shake[c], pixels);
      emit(Rumble({ player: racer.player[e], ms: 120, strong: pixels / 16, weak: 0.3 }));
    };
    const dashing = (e: Entity): boolean => racer.charge[e] < DASHING;

    // Two racers can reach one gem in the same tick, and it only moves when the stage ends.
    const taken = new Set<Entity>();
    for (const { a, b, phase } of hits) {
      if (phase === 'end') continue;
      if (has(b, Gem)) {
        if (taken.has(b)) continue;
        taken.add(b);
        gain(a, gem.worth[b]);
        spawn(...sparks(place(b), GEM_COLOR, 14 * gem.worth[b]));
        add(b, Teleport({ tick }), ...appear(random));
      } else if (has(b, Racer) && dashing(a) !== dashing(b)) {
        const [thief, victim] = dashing(a) ? [a, b] : [b, a];
        const stolen = Math.min(MOST_STOLEN, racer.gems[victim]);
        // Ending the dash keeps it from stealing again while the two still touch.
        racer.charge[thief] = DASHING;
        gain(thief, stolen);
        gain(victim, -stolen);
        spawn(...sparks(place(victim), SEATS[racer.player[victim]].color, 50));
        jolt(thief, 6);
        jolt(victim, 16);
      } else if (phase === 'begin') {
        for (const e of [a, b]) if (has(e, Racer)) jolt(e, dashing(e) ? 9 : 3);
      }
    }
  },
});
