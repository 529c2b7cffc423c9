import { AnimationEnded, Body, Camera, ChildOf, Fade, Flash, LayerRange, PlaySound, Transform, Tween } from 'stagecue';
import { TouchVisibility, ViewArea, all, math, tween, updater, write } from 'stagecue';
import { FAINT, sounds } from '../assets.ts';
import { debris } from '../prefabs.ts';
import { CARD_LAYER, spawnEnding, spawnHud } from '../screens.ts';
import { CRYSTAL_COLORS, Cage, FULL_HEALTH, FadedOut, Gem, Miner, Notify, Shockwave, Surfaced } from '../state.ts';
import { TitleCard, Trip } from '../state.ts';

const NEWS = ['ONE HEARTSTONE. THE BATS STIR', 'TWO. ONE MORE TO FIND', 'ALL THREE! BACK TO THE LIFT'];

/** Takes the heartstones, and starts the lift once the miner is back in it with all of them. */
export const collect = updater('collect', {
  stage: 'late',
  each: { miner: Miner, at: Transform },
  uses: { trip: write(Trip), gem: Gem, gems: all(Gem), cages: all(Cage), cameras: all(Camera) },
  run({ at, trip, gem, gems, cages: [cage], cameras: [eye] }, { entities: [e], spawn, despawn, add, remove, emit }) {
    if (trip.phase !== 'playing') return;
    trip.ticks++;
    const isNear = (other: number): boolean => math.hypot(at.x[other] - at.x[e], at.y[other] - at.y[e]) < 17;
    for (const found of [...gems].filter(isNear)) {
      const [color, place] = [CRYSTAL_COLORS[gem.stratum[found]], { x: at.x[found], y: at.y[found] }];
      despawn(found);
      trip.gems[gem.stratum[found]] = true;
      trip.health = Math.min(FULL_HEALTH, trip.health + 2);
      add(eye, Flash({ color, from: 0.5, seconds: 0.5 }));
      spawn(...debris(place, color, 30));
      const spread = tween(Shockwave, { to: { age: 1 }, seconds: 0.8 });
      spawn(Shockwave(place), LayerRange(), Tween({ play: spread, despawn: true }));
      emit(PlaySound({ sound: sounds.chime.id }));
      emit(Notify({ text: NEWS[trip.gems.filter(Boolean).length - 1] }));
    }
    if (gems.length > 0 || !isNear(cage)) return;
    trip.phase = 'rising';
    remove(e, Body);
    add(e, ChildOf({ parent: cage, y: -9 }));
    add(cage, Tween({ play: tween(Transform, { by: { y: -420 }, seconds: 3, ease: 'quadIn' }) }));
    spawn(Fade({ color: 0xfff2d0, to: 0.8, seconds: 3, layer: CARD_LAYER, event: Surfaced() }));
    emit(PlaySound({ sound: sounds.chime.id, rate: 1.5 }));
  },
});

/** Goes from the title to the game, to its end, and on to a new cave. */
export const direct = updater('direct', {
  stage: 'late',
  uses: {
    trip: write(Trip),
    titles: all(TitleCard),
    ended: AnimationEnded,
    surfaced: Surfaced,
    fadedOut: FadedOut,
    area: ViewArea,
    controls: write(TouchVisibility),
  },
  run({ trip, titles, ended, surfaced, fadedOut, area, controls }, { input, spawn, despawnMany, switchScene }) {
    if (input.pressed('confirm') && trip.phase === 'title') {
      trip.phase = 'playing';
      despawnMany(titles);
      spawnHud(spawn);
    } else if (input.pressed('confirm') && trip.phase === 'over') {
      trip.phase = 'leaving';
      spawn(Fade({ seconds: 0.4, event: FadedOut() }));
    }
    const fainted = [...ended].some(({ name }) => name === FAINT);
    if (fainted) spawn(Fade({ to: 0.6, layer: CARD_LAYER }));
    if (fainted || [...surfaced].length > 0) {
      trip.phase = 'over';
      spawnEnding(spawn, trip, area.touch);
    }
    if ([...fadedOut].length > 0) switchScene('mine');
    controls.hidden = trip.phase !== 'playing';
  },
});
