import { defineGame, rich, store, touchControls, updater, write } from 'stagecue';
import {
  Menus,
  bar,
  button,
  column,
  dialogue,
  grid,
  keyBinding,
  label,
  list,
  menu,
  panel,
  row,
  select,
  slider,
  textField,
  toggle,
} from 'stagecue/ui';

export const State = store('State', {
  music: 0.5,
  shake: false,
  level: 'Easy' as 'Easy' | 'Normal' | 'Hard',
  name: '',
  submitted: [] as string[],
  items: Array.from({ length: 20 }, (_, index) => `Item ${index + 1}`),
  used: [] as string[],
  talking: false,
  answer: '',
  health: 7,
  walked: 0,
});

export const LONG_SPEECH =
  'The road north is closed until the thaw, and the ferry has not run since the old bell cracked. ' +
  'If you must go, take the path behind the mill, keep the river on your left, and do not stop for anything ' +
  'that calls you by your name. The last one who did came back in spring, and has not spoken since. Mind the stones.';

const title = menu('title', {
  build: (_, { switchScene, openOverlay }) =>
    column(
      [
        label('The Ferry', { size: 44, bold: true, align: 'center' }),
        panel([
          button('Play', () => switchScene('village')),
          button('Continue', () => switchScene('village'), { disabled: true }),
          button('Settings', () => openOverlay('settings')),
        ]),
      ],
      { gap: 24 },
    ),
});

const settings = menu('settings', {
  uses: { state: write(State) },
  dim: true,
  back: (_, { closeOverlay }) => closeOverlay(),
  build: ({ state }, { closeOverlay }) =>
    panel([
      label('Settings', { size: 26, bold: true, align: 'center' }),
      slider('Music', state.music, (value) => (state.music = value), { step: 0.1 }),
      toggle('Shake', state.shake, (on) => (state.shake = on)),
      select('Level', ['Easy', 'Normal', 'Hard'], state.level, (level) => (state.level = level)),
      textField('Name', state.name, (name) => (state.name = name.replaceAll('q', '')), {
        maxLength: 8,
        placeholder: 'Who goes there?',
        onSubmit: (name) => state.submitted.push(name),
      }),
      keyBinding('Talk', 'talk'),
      keyBinding('Talk with a pad', 'talk', { device: 'gamepad' }),
      button('Back', closeOverlay),
    ]),
});

const hud = menu('hud', {
  focus: false,
  uses: { state: State },
  build: ({ state }, { openOverlay }) => [
    bar(state.health, 10, { label: 'Health', text: `${state.health}/10`, color: 0xd9485f, anchor: 'top-left' }),
    button('Bag', () => openOverlay('bag'), { anchor: 'top-right' }),
  ],
});

const talk = menu('talk', {
  uses: { state: write(State) },
  build: ({ state }) =>
    state.talking &&
    dialogue({
      speaker: 'Miller',
      text: [rich`Good day, ${{ text: 'stranger', color: 0xffc857 }}.`, LONG_SPEECH, 'Will you go?'],
      choices: ['Yes', 'No'].map((answer) => button(answer, () => Object.assign(state, { answer, talking: false }))),
    }),
});

const bag = menu('bag', {
  uses: { state: write(State) },
  dim: true,
  back: (_, { closeOverlay }) => closeOverlay(),
  build({ state }, { closeOverlay }, { focused }) {
    const use = (item: string) => () => {
      state.used.push(item);
      state.items = state.items.filter((other) => other !== item);
      state.health++;
    };
    return panel([
      row(
        [
          list(
            state.items.map((item) => button(item, use(item), { detail: 'x1' })),
            { rows: 5, key: 'items', width: 220 },
          ),
          column(
            [
              label(`About ${focused}`, { key: 'about' }),
              grid(
                2,
                ['A', 'B', 'C', 'D'].map((slot) => button(slot, () => state.used.push(slot))),
              ),
            ],
            { width: 180 },
          ),
        ],
        { align: 'start' },
      ),
      button('Close', closeOverlay),
    ]);
  },
});

const play = updater('play', {
  uses: { state: write(State), menus: Menus },
  run({ state, menus }, { input, openOverlay }) {
    if (menus.focused) return;
    if (input.pressed('talk')) state.talking = true;
    if (input.pressed('bag')) openOverlay('bag');
    if (input.pressed('walk')) state.walked++;
  },
});

export default defineGame({
  input: { talk: ['Enter', 'PadA'], bag: ['Escape', 'PadB'], walk: ['ArrowDown'] },
  view: { width: 800, height: 600, background: 0x2b4a3a },
  features: [touchControls([{ button: 'talk' }])],
  scenes: {
    title: { updaters: [title] },
    settings: { updaters: [settings] },
    village: { updaters: [play, hud, talk] },
    bag: { updaters: [bag, hud] },
  },
  start: 'title',
});
