import { fade, write } from 'stagecue';
import { button, dialogue, menu } from 'stagecue/ui';
import { MENU_THEME } from '../looks.ts';
import { Progress } from '../progress.ts';
import { Talk } from '../state.ts';
import { STORY, type Choice } from '../story.ts';

export const talkMenu = menu('talk', {
  theme: MENU_THEME,
  uses: { talk: write(Talk), progress: write(Progress) },
  build({ talk, progress }, { closeOverlay, switchScene }) {
    const choose = ({ price = 0, act, next }: Choice): void => {
      progress.gold -= price;
      act?.(progress);
      if (next === 'ending') switchScene('ending', { transition: fade(0.8, { color: 0xffffff }) });
      else if (next) talk.topic = next;
      else closeOverlay();
    };
    const { speaker, pages, choices = [] } = STORY[talk.topic](progress);
    return dialogue({
      speaker,
      text: pages,
      onDone: closeOverlay,
      choices: choices.map((choice) => {
        const { label, price = 0 } = choice;
        return button(label, () => choose(choice), {
          detail: price ? `${price} gold` : '',
          disabled: price > progress.gold,
        });
      }),
    });
  },
});
