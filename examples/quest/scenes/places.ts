import { Camera, Music, Transform, type Entity, type Scene, type SetupContext } from 'stagecue';
import { Light, Lighting } from 'stagecue/lights';
import { COMMON_ASSETS, maps, music } from '../assets.ts';
import { LAYER, animated } from '../looks.ts';
import { hud } from '../menus/hud.ts';
import { Progress } from '../progress.ts';
import { Prompt, type Arrival, type Place } from '../state.ts';
import { attack, hum } from '../updaters/attack.ts';
import { chaseIn } from '../updaters/chase.ts';
import { openMenus, travel, use } from '../updaters/explore.ts';
import { King, pickMusic, rule } from '../updaters/king.ts';
import { keepTime, walk } from '../updaters/walk.ts';
import { recover, woundHero, woundMonsters } from '../updaters/wounds.ts';
import { heroParts, thingsFor } from './things.ts';

const EVERYWHERE = [walk, attack, hum, use, recover, keepTime, openMenus, woundMonsters, woundHero, travel, hud];

/** Spawns the map, and the hero at a door of it. Gives the hero. */
function enter(place: Place, door: string, { spawn, spawnMap, read, edit }: SetupContext): Entity {
  const { bounds } = spawnMap(maps[place], { objects: thingsFor(edit(Progress)) });
  const arrival = read(maps[place]).objects.find((object) => object.class === 'Arrival' && object.name === door)!;
  const at = Transform({ x: arrival.x + 8, y: arrival.y + 8 });
  const follow = spawn(at, ...heroParts());
  spawn(at, Camera({ follow, smoothing: 0.08, boundsWidth: bounds.width, boundsHeight: bounds.height }));
  spawn(at, Prompt(), ...animated('prompt', LAYER.bright));
  spawn(Music({ sound: music[place].id, fade: 0.6 }));
  return follow;
}

export const village: Scene<Arrival> = {
  assets: [...COMMON_ASSETS, maps.village, music.village],
  updaters: [...EVERYWHERE, chaseIn('village')],
  setup(context, arrival) {
    enter('village', arrival?.door ?? 'home', context);
    context.preloadScene('barrow');
  },
};

export const barrow: Scene<Arrival> = {
  assets: [...COMMON_ASSETS, maps.barrow, music.barrow, music.battle],
  updaters: [...EVERYWHERE, chaseIn('barrow'), rule, King.updater, pickMusic],
  setup(context, arrival) {
    const hero = enter('barrow', arrival?.door ?? 'stairs', context);
    context.add(hero, Light({ radius: 110, color: 0xffe8c8 }));
    context.spawn(Lighting({ ambient: 0x585480, grain: 4 }));
  },
};
