import { NineSlice, Sprite, Text, all, updater, write } from 'stagecue';
import { FRAMES } from '../frames.ts';
import { fadeNotice } from '../screens.ts';
import { GemSlot, Heart, Notice, Notify, Readout, Trip } from '../state.ts';

export const showHud = updater('showHud', {
  stage: 'late',
  each: { readout: Readout, text: write(Text) },
  uses: {
    trip: Trip,
    news: Notify,
    sprite: write(Sprite),
    panel: write(NineSlice),
    heart: Heart,
    hearts: all(Heart),
    slot: GemSlot,
    slots: all(GemSlot),
    notices: all(Notice),
  },
  run({ readout, text, trip, news, sprite, panel, heart, hearts, slot, slots, notices }, { entities, add }) {
    for (const e of entities) text.value[e] = String(trip[readout.of[e]]);
    for (const e of hearts) sprite.frame[e] = FRAMES.heart[Number(heart.index[e] >= trip.health)];
    for (const e of slots) sprite.alpha[e] = trip.gems[slot.stratum[e]] ? 1 : 0.25;
    for (const e of notices) {
      for (const notice of news) {
        text.value[e] = notice.text;
        add(e, fadeNotice());
      }
      [panel.width[e], panel.alpha[e]] = [5 * text.value[e].length + 16, 0.9 * text.alpha[e]];
    }
  },
});
