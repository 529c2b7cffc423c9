import { Loading, updater } from 'stagecue';

export const choose = updater('choose', {
  uses: { loading: Loading },
  run({ loading }, { input, switchScene, closeOverlay }) {
    if (loading.overlays.length === 0) {
      if (input.pressed('confirm')) switchScene(loading.current === 'title' ? 'meadow' : 'title');
    } else if (input.pressed('quit')) switchScene('title');
    else if (input.pressed('pause') || input.pressed('confirm')) closeOverlay();
  },
});
