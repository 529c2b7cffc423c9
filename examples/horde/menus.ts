import { Interactive, PlaySound, Shape, handlePointer, math, updater, write } from 'stagecue';
import type { Entity, Scene, SetupContext } from 'stagecue';
import { ASSETS } from './assets.ts';
import { picture } from './prefabs.ts';
import { TICK_RATE } from './rules/night.ts';
import { TOP_RANK, UPGRADES, drawOffer } from './rules/upgrades.ts';
import { Card, Night, Progress, Tally } from './state.ts';
import { COLOR, LAYER, clock, thousands } from './theme.ts';
import { MIDDLE, label, onScreen, panel, veil } from './widgets.ts';

export const begin = updater('begin', {
  run(_, context) {
    const start = (): void => context.switchScene('night');
    if (context.input.pressed('confirm')) start();
    handlePointer(context, { click: start });
  },
});

const resume = updater('resume', {
  run(_, { input, closeOverlay }) {
    if (['pause', 'confirm', 'follow'].some((action) => input.pressed(action))) closeOverlay();
  },
});

const choose = updater('choose', {
  each: { card: write(Card), frame: write(Shape) },
  uses: { progress: write(Progress) },
  run({ card, frame, progress }, context) {
    const { input, entities, closeOverlay } = context;
    const cards = [...entities];
    const before = cards.findIndex((e) => card.focused[e]);
    let focus = math.clamp(before + input.move('walk').x, 0, cards.length - 1);
    let chosen = input.pressed('confirm');
    const pointAt = (entity: Entity | null, choosing: boolean): void => {
      if (entity !== null && cards.includes(entity)) [focus, chosen] = [cards.indexOf(entity), choosing];
    };
    handlePointer(context, {
      hoverIn: ({ entity }) => pointAt(entity, chosen),
      click: ({ entity }) => pointAt(entity, true),
    });

    cards.forEach((e, index) => {
      card.focused[e] = Number(index === focus);
      frame.color[e] = index === focus ? COLOR.gold : COLOR.slate;
    });
    if (!chosen) return;
    progress.ranks[card.upgrade[cards[focus]]]++;
    closeOverlay();
  },
});

export const levelUp: Scene = {
  assets: [ASSETS.sprites, ASSETS.level],
  updaters: [choose],
  setup({ spawn, edit, emit, random }) {
    const { level, ranks } = edit(Progress);
    emit(PlaySound({ sound: ASSETS.level.id }));
    spawn(...veil(0.6));
    spawn(...label(MIDDLE, 135, { value: `Level ${level}`, size: 52, bold: true, color: COLOR.gold }));
    spawn(...label(MIDDLE, 590, { value: 'Choose with left and right, then Space. Or click, or tap.', size: 18 }));
    drawOffer(ranks, random).forEach((upgrade, index, offer) => {
      const x = MIDDLE + 290 * (index - (offer.length - 1) / 2);
      const rank = ranks[upgrade];
      const size = { width: 260, height: 340 };
      spawn(...panel(x, 370, { ...size, layer: LAYER.veil, alpha: 0.95 }));
      spawn(...panel(x, 370, { ...size, outline: 4 }), Card({ upgrade, focused: index === 0 }), Interactive());
      spawn(...onScreen(x, 285, 1.6), picture(upgrade, { layer: LAYER.menu }));
      spawn(...label(x, 375, { value: upgrade.toUpperCase(), size: 28, bold: true }));
      spawn(...label(x, 435, { value: UPGRADES[upgrade], size: 19, color: COLOR.muted }));
      for (let pip = 0; pip < TOP_RANK; pip++) {
        const color = pip > rank ? COLOR.slate : pip < rank ? COLOR.gold : COLOR.white;
        spawn(...panel(x + 26 * (pip - 2), 500, { radius: 9, sides: 4, color }));
      }
    });
  },
};

export const paused: Scene = {
  updaters: [resume],
  setup({ spawn }) {
    spawn(...veil(0.6));
    spawn(...label(MIDDLE, 280, { value: 'Paused', size: 64, bold: true }));
    spawn(...label(MIDDLE, 350, { value: 'Press Space or tap to go on', size: 26, color: COLOR.gold }));
  },
};

function ending(value: string, color: number, sky: number): Scene {
  const setup = ({ spawn, edit }: SetupContext): void => {
    const time = clock(edit(Night).ticks / TICK_RATE);
    const summary = `You lasted ${time}, reached level ${edit(Progress).level} and slew ${thousands(edit(Tally).kills)}.`;
    spawn(...veil(0.4, sky));
    spawn(...panel(MIDDLE, 360, { height: 270, alpha: 0.9 }));
    spawn(...label(MIDDLE, 300, { value, size: 68, bold: true, color }));
    spawn(...label(MIDDLE, 380, { value: summary, size: 26 }));
    spawn(...label(MIDDLE, 445, { value: 'Press Space or tap to play again', color: COLOR.gold }));
  };
  return { updaters: [begin], setup };
}

export const victory = ending('Dawn breaks', COLOR.gold, 0xffb060);
export const defeat = ending('The lantern goes out', COLOR.red, 0x30000c);
