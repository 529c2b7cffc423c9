import { PlaySound, Sprite, Transform, all, contacts, fade, past, rich, space, updater, write } from 'stagecue';
import { sounds } from '../assets.ts';
import { ITEMS } from '../items.ts';
import { COLOR, animated, floatingWords } from '../looks.ts';
import { Progress, removeItem } from '../progress.ts';
import { Door, Hero, Prompt, Usable, type Arrival } from '../state.ts';

const REACH = 14;

/** Shows the prompt over whatever is in reach, and talks to it or opens it. */
export const use = updater('use', {
  each: { prompt: Prompt, at: write(Transform), sprite: write(Sprite) },
  uses: { heroes: all(Hero), usable: Usable, nearby: past(space(Usable)), progress: write(Progress) },
  run({ at, sprite, heroes: [hero], usable, nearby, progress }, context) {
    const { entities, input, add, remove, spawn, despawn, emit, openOverlay } = context;
    const [prompt] = entities;
    const target = nearby.nearest({ x: at.x[hero], y: at.y[hero] }, { within: REACH });
    sprite.alpha[prompt] = Number(target !== null);
    if (target === null) return;
    const there = { x: at.x[target], y: at.y[target] };
    [at.x[prompt], at.y[prompt]] = [there.x, Math.min(there.y, at.y[hero]) - 20];
    if (!input.pressed('use')) return;

    const [item, topic] = [usable.item[target], usable.topic[target]];
    if (item) {
      progress.bag.push(item);
      progress.deeds.push(`opened ${item}`);
      remove(target, Usable);
      for (const part of animated('open-chest')) add(target, part);
      spawn(...floatingWords(there, rich`Found: ${{ text: ITEMS[item].name, color: COLOR.gold }}`));
      emit(PlaySound({ sound: sounds.found.id }));
    } else if (topic === 'gate' && progress.bag.includes('key')) {
      removeItem(progress, 'key');
      progress.deeds.push('opened gate');
      despawn(target);
      emit(PlaySound({ sound: sounds.found.id, rate: 0.5 }));
    } else {
      openOverlay('talk', { data: topic });
    }
  },
});

export const travel = updater('travel', {
  stage: 'late',
  uses: { entered: contacts(Hero, Door), door: Door },
  run({ entered, door }, { switchScene }) {
    for (const { b, phase } of entered) {
      if (phase === 'begin') switchScene<Arrival>(door.to[b], { transition: fade(0.3), data: { door: door.door[b] } });
    }
  },
});

export const openMenus = updater('openMenus', {
  run(_, { input, openOverlay }) {
    if (input.pressed('pause')) openOverlay('pause');
    else if (input.pressed('bag')) openOverlay('bag');
  },
});
