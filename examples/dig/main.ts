import { play, savesOf, type Engine } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { element, noticeOf, optionsInAddress, showFailure } from '../page.ts';
import game from './game.ts';
import { VIEW } from './state.ts';

const REWIND_TICKS = 180;

async function rewind(engine: Engine): Promise<void> {
  const { tick, kept } = await engine.status();
  await engine.rewind(Math.max(kept.first, tick - REWIND_TICKS));
}

/** These act on the game from outside, so they are the page's controls, which a rewind does not play again. */
const COMMANDS = [
  { id: 'save', key: 'KeyK', padButton: 10, done: 'Saved', run: (engine: Engine) => savesOf(engine).save('quick') },
  { id: 'load', key: 'KeyL', padButton: 8, done: 'Loaded', run: (engine: Engine) => savesOf(engine).load('quick') },
  { id: 'rewind', key: 'KeyR', padButton: 4, done: 'Rewound', run: rewind },
];

function connect(engine: Engine): void {
  let queue = Promise.resolve();
  const perform = ({ id, done, run }: (typeof COMMANDS)[number]): void => {
    queue = queue.then(async () => {
      const notice = element('notice');
      notice.textContent = await run(engine).then(() => done, noticeOf);
      notice.animate({ opacity: [1, 1, 0] }, 2000);
      if (id === 'rewind') engine.canvas.animate({ filter: ['sepia(1) brightness(1.8)', 'none'] }, 400);
    });
  };

  for (const command of COMMANDS) {
    const button = element(command.id);
    button.onclick = () => (button.blur(), perform(command));
  }
  addEventListener('keydown', ({ code, repeat, ctrlKey, metaKey, altKey }) => {
    const command = COMMANDS.find(({ key }) => key === code);
    if (command && !(repeat || ctrlKey || metaKey || altKey)) perform(command);
  });
  let held: typeof COMMANDS = [];
  const pollPads = (): void => {
    const pads = navigator.getGamepads();
    const down = COMMANDS.filter(({ padButton }) => pads.some((pad) => pad?.buttons[padButton]?.pressed));
    down.filter((command) => !held.includes(command)).forEach(perform);
    held = down;
    requestAnimationFrame(pollPads);
  };
  addEventListener('gamepadconnected', pollPads, { once: true });

  Object.assign(window, { engine });
  inspect(engine);
}

/** Without a GPU a frame costs by its pixels, so a large picture is drawn at the art's own size, and the page enlarges it. */
function pixelRatioFor({ clientWidth, clientHeight }: HTMLElement): number {
  const scale = Math.min(clientWidth / VIEW.width, clientHeight / VIEW.height);
  if (scale < 2) return Infinity;
  const gl = document.createElement('canvas').getContext('webgl2', { failIfMajorPerformanceCaveat: true });
  const name = gl?.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL;
  const software = !gl || /swiftshader|llvmpipe/i.test(gl.getParameter(name ?? gl.RENDERER));
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return software ? 1 / scale : Infinity;
}

// A phone has no room to spare for bars, so there more of the cave is shown.
const isPhone = matchMedia('(pointer: coarse)').matches;

play(game, {
  parent: element('stage'),
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  pixi: () => import('./effects.ts'),
  ...(isPhone ? { fit: 'grow' } : { fit: 'contain', maxPixelRatio: pixelRatioFor(element('stage')) }),
  placement: 'adaptive',
  ...optionsInAddress(),
}).then(connect, showFailure);
