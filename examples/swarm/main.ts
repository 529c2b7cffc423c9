import { play, type Engine, type Transport } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { element, optionsInAddress, showFailure } from '../page.ts';
import game, { FIRST_COUNT, Field, Touches, Tune, VIEW } from './game.ts';

const REFRESH_MS = 250;

const [bodies, zoom, transport, threads, overlaid] = ['bodies', 'zoom', 'transport', 'threads', 'overlaid'].map(
  element<HTMLInputElement>,
);
const overlay = element<HTMLCanvasElement>('overlay');

let engine: Engine | undefined;
let turn: Promise<void> = Promise.resolve();

/** Runs the page's jobs one at a time, so that none meets an engine that another is replacing. */
function inTurn(job: () => Promise<void>): Promise<void> {
  return (turn = turn.then(job).catch(showFailure));
}

async function tune(): Promise<void> {
  await engine?.emit(Tune({ bodies: bodies.valueAsNumber, zoom: zoom.valueAsNumber }));
}

async function restart(): Promise<void> {
  await engine?.stop();
  engine = undefined;
  element('failure').hidden = true;
  engine = await play(game, {
    parent: element('stage'),
    worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
    fit: 'contain',
    ...optionsInAddress(),
    transport: transport.value as Transport,
    threads: Number(threads.value),
  });
  inspect(engine);
  await tune();
  Object.assign(window, { engine });
}

function drawLeaves(leaves: Float32Array, scale: number): void {
  const pen = overlay.getContext('2d') as CanvasRenderingContext2D;
  const sharpness = overlay.width / VIEW.width;
  pen.clearRect(0, 0, overlay.width, overlay.height);
  pen.beginPath();
  pen.setTransform(scale * sharpness, 0, 0, scale * sharpness, overlay.width / 2, overlay.height / 2);
  for (let at = 0; at < leaves.length; at += 4) {
    pen.rect(leaves[at], leaves[at + 1], leaves[at + 2] - leaves[at], leaves[at + 3] - leaves[at + 1]);
  }
  pen.resetTransform();
  pen.strokeStyle = '#35e7ffb0';
  pen.lineWidth = 1.5;
  pen.stroke();
}

async function refresh(): Promise<void> {
  if (!engine) return;
  const [{ tickMs }, field, touches] = await Promise.all([engine.status(), engine.read(Field), engine.read(Touches)]);
  element('count').textContent = field.bodies.toLocaleString('en');
  element('contacts').textContent = touches.count.toLocaleString('en');
  element('tick').textContent = `${tickMs.toFixed(1)} ms`;
  element('workers').textContent = `${engine.transport} transport · workers: ${engine.workers().join(', ') || 'none'}`;
  drawLeaves(overlaid.checked ? await engine.quadtreeLeaves() : new Float32Array(0), field.scale);
}

function keepRefreshing(): void {
  void inTurn(refresh).then(() => setTimeout(keepRefreshing, REFRESH_MS));
}

bodies.valueAsNumber = FIRST_COUNT;
if (!crossOriginIsolated || typeof SharedArrayBuffer === 'undefined')
  transport.querySelector('[value=shared]')?.remove();
for (const slider of [bodies, zoom]) slider.addEventListener('input', () => void inTurn(tune));
for (const choice of [transport, threads]) choice.addEventListener('change', () => void inTurn(restart));
void inTurn(restart).then(keepRefreshing);
