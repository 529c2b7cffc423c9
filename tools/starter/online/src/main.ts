/// <reference types="vite/client" />
import { play } from 'stagecue/browser';
import { connect, type Connection } from 'stagecue/net';
import game from './game';
import { SIDES } from './state';

const notice = document.querySelector('p')!;
const hint = notice.textContent;

function describe({ state, player, error }: Connection): string {
  if (error) return error.message;
  if (state === 'reconnecting') return 'Reconnecting…';
  return typeof player === 'number' ? `You are ${SIDES[player].name}. ${hint}` : 'Connecting…';
}

function showFailure(error: Error): void {
  notice.textContent = error.message;
  console.error(error);
}

// Players who name the same room are paired in the order in which they come.
const online = connect({
  url: import.meta.env.VITE_SERVER_URL ?? '/match',
  room: new URLSearchParams(location.search).get('room') ?? 'lobby',
});
online.subscribe((connection) => (notice.textContent = describe(connection)));

void play(game, {
  parent: document.body,
  fit: 'contain',
  online,
  placement: import.meta.env.DEV ? 'own' : 'adaptive',
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
}).then(async (engine) => {
  // F2 opens the inspector, which can also add latency. A build leaves it out.
  if (import.meta.env.DEV) (await import('stagecue/inspector')).inspect(engine);
}, showFailure);
