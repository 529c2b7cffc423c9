import { Animation, Body, Collider, Music, Transform, type Scene } from 'stagecue';
import { ASSETS } from './assets.ts';
import { hud, layHud } from './hud.ts';
import { begin } from './menus.ts';
import { layMoor } from './moor.ts';
import { ENEMY_PREFABS } from './prefabs.ts';
import { drawBreed } from './rules/breeds.ts';
import { DAWN, spiral } from './rules/night.ts';
import { Night, Progress, Tally } from './state.ts';
import { COLOR } from './theme.ts';
import { chase } from './updaters/chase.ts';
import { collect } from './updaters/collect.ts';
import { fire } from './updaters/fire.ts';
import { fly } from './updaters/fly.ts';
import { muster } from './updaters/muster.ts';
import { referee } from './updaters/referee.ts';
import { steer } from './updaters/steer.ts';
import { strike } from './updaters/strike.ts';
import { suffer } from './updaters/suffer.ts';
import { scroll } from './updaters/scroll.ts';
import { MIDDLE, label, panel } from './widgets.ts';

const assets = Object.values(ASSETS);

export const title: Scene = {
  assets,
  updaters: [chase, begin],
  setup(context) {
    const { spawn, add, edit, random } = context;
    const { crowd } = Object.assign(edit(Night), { ticks: 0, crowd: 100 });
    // A hero as wide as the lantern's light, and too heavy to push, keeps the horde in a ring.
    const hero = layMoor(context, crowd);
    add(hero, Collider({ radius: 74, solid: true }));
    add(hero, Body({ mass: 1e6 }));
    for (let n = 60; n < 700; n++) {
      spawn(...ENEMY_PREFABS[drawBreed(DAWN, random())](Transform(spiral(n, 420)), Animation({ time: random() })));
    }
    spawn(...panel(MIDDLE, 105, { height: 150, alpha: 0.85 }));
    spawn(...label(MIDDLE, 88, { value: 'LAST LANTERN', size: 84, bold: true, color: COLOR.gold }));
    spawn(...label(MIDDLE, 152, { value: 'Five minutes until dawn. Twenty thousand of them. One of you.' }));
    spawn(...panel(MIDDLE, 640, { width: 480, height: 56, alpha: 0.85 }));
    spawn(...label(MIDDLE, 640, { value: 'Press Space or tap to begin', size: 26, color: COLOR.gold }));
  },
};

export const night: Scene = {
  assets,
  // Two that share what either writes run in this order. All others in a stage run at once.
  updaters: [steer, muster, chase, fly, collect, scroll, fire, strike, suffer, referee, hud],
  setup(context) {
    const { spawn, edit } = context;
    // Stores outlive a scene, so each night puts them back.
    Object.assign(edit(Night), Night.initial);
    Object.assign(edit(Tally), Tally.initial);
    Object.assign(edit(Progress), Progress.initial);
    layHud(context, layMoor(context, Night.initial.crowd));
    spawn(Music({ sound: ASSETS.theme.id, volume: 0.5, fade: 1 }));
  },
};
