import { Volume, feature, sound } from 'stagecue';
import { actor, canvasRenderer } from 'stagecue/actors';
import { diary } from '../../../games/diary.ts';

const tone = new URL('../../../games/sounds/tone.wav', import.meta.url).href;

/** Tells the test what the player would hear. */
const speaker = actor('speaker', {
  role: 'audio',
  start: () => ({ add() {}, play() {}, mix: ({ volumes }) => void Object.assign(globalThis, { volumes }) }),
});

const { features } = diary({ persist: [Volume, 'bindings', 'volumes'], autosave: { scenes: ['road'] } });

export default diary(
  {},
  { actors: [speaker, canvasRenderer], features: [...features, feature('tone', { assets: [sound('tone', tone)] })] },
);
