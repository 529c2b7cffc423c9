import { Loading, Shape, Text, Transform, updater, write } from 'stagecue';
import { LoadingNote, ProgressBar, VIEW } from '../state.ts';

export const BAR_WIDTH = 120;

export const showProgress = updater('showProgress', {
  each: { at: write(Transform) },
  uses: { loading: Loading, bar: ProgressBar, note: LoadingNote, shape: write(Shape), text: write(Text) },
  run({ at, loading, shape, text }, { entities, input, has, retryLoading }) {
    for (const e of entities) {
      if (has(e, ProgressBar)) {
        shape.width[e] = BAR_WIDTH * loading.progress;
        at.x[e] = (VIEW.width - BAR_WIDTH + shape.width[e]) / 2;
      } else if (has(e, LoadingNote)) {
        text.value[e] = loading.error
          ? `CANNOT LOAD ${loading.error.asset.toUpperCase()}. SPACE OR A TAP RETRIES`
          : 'LOADING';
      }
    }
    if (loading.error && input.pressed('confirm')) retryLoading();
  },
});
