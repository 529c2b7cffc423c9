import { defineGame, type Scene } from 'stagecue';
import { CONTROLS, onScreenControls } from './controls.ts';
import { EXPECTATIONS } from './expectations.ts';
import { COLOR } from './looks.ts';
import { bagMenu } from './menus/bag.ts';
import { fallenMenu, pauseMenu, quitOnceSaved } from './menus/pause.ts';
import { resultMenu, scoresMenu } from './menus/scores.ts';
import { controlsMenu, settingsMenu } from './menus/settings.ts';
import { loadMenu, saveMenu, savedGames } from './menus/slots.ts';
import { talkMenu } from './menus/talk.ts';
import { nameMenu } from './menus/title.ts';
import { barrow, village } from './scenes/places.ts';
import { ending, title } from './scenes/screens.ts';
import { Talk } from './state.ts';
import type { Topic } from './story.ts';

const talk: Scene<Topic> = {
  updaters: [talkMenu],
  setup: ({ edit }, topic) => void (edit(Talk).topic = topic!),
};

export default defineGame({
  // A square, so that it grows as well for a phone that is upright as for one on its side.
  view: { width: 224, height: 224, maxWidth: 640, maxHeight: 576, pixelArt: true, background: COLOR.ink },
  input: CONTROLS,
  features: [savedGames, onScreenControls],
  start: 'title',
  scenes: {
    title,
    village,
    barrow,
    ending,
    // The rest are opened as overlays.
    talk,
    name: { updaters: [nameMenu] },
    bag: { updaters: [bagMenu] },
    pause: { updaters: [pauseMenu, quitOnceSaved] },
    fallen: { updaters: [fallenMenu] },
    save: { updaters: [saveMenu] },
    load: { updaters: [loadMenu] },
    settings: { updaters: [settingsMenu] },
    controls: { updaters: [controlsMenu] },
    result: { updaters: [resultMenu] },
    scores: { updaters: [scoresMenu] },
  },
  explore: EXPECTATIONS,
});
