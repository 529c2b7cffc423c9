import { connect, type Connection, type ConnectionState } from 'stagecue/net';
import { create } from './gallery/create.ts';

const WORDS: Partial<Record<ConnectionState, string>> = {
  idle: 'Connecting…',
  connecting: 'Connecting…',
  syncing: 'Catching up…',
  reconnecting: 'Reconnecting…',
  ended: 'The match is over',
};

function codeForm(): HTMLElement {
  const field = create('input', { name: 'online', placeholder: 'Code', ariaLabel: 'Code', size: 9, required: true });
  return create('form', {}, field, create('button', {}, 'Join'));
}

function statusOf({ state, error, player, roundTripMs }: Connection): string {
  if (error) return 'Offline';
  return WORDS[state] ?? `${player === null ? 'Watching' : `Player ${player + 1}`} · ${roundTripMs} ms`;
}

function showMatch(row: HTMLElement, connection: Connection, watching: boolean): void {
  const status = create('output', {});
  const link = create('a', { target: '_blank', title: 'Share this link, or open it in another window' });
  const watch = create('a', { target: '_blank' }, 'Watch');
  // A page that is not secure has no clipboard.
  const copy = create('button', { hidden: !navigator.clipboard }, 'Copy link');
  copy.onclick = (): void => void navigator.clipboard.writeText(link.href).finally(() => copy.blur());
  const share = create('span', { hidden: true }, 'Code ', link, ' ', copy, ' ', watch);
  const others = [create('a', { href: '?online' }, 'New match'), create('a', { href: './' }, 'Play on one screen')];
  row.append(status, share, ...others);
  if (watching) {
    const seats = [0, 1, 2, 3].map((player) => create('option', {}, `Player ${player + 1}`));
    const choice = create('select', { ariaLabel: 'Whom to watch' }, ...seats);
    choice.onchange = (): void => connection.watchPlayer(choice.selectedIndex);
    status.after(choice);
  }
  connection.subscribe(({ code }) => {
    status.value = statusOf(connection);
    if (code === undefined || !share.hidden) return;
    share.hidden = false;
    link.textContent = code;
    link.href = `?online=${code}`;
    watch.href = `?online=${code}&watch`;
    const address = new URL(location.href);
    address.searchParams.set('online', code);
    history.replaceState(null, '', address);
  });
}

/**
 * The match that the address names, if any: `?online` starts one, `?online=CODE` joins it, and `&watch` takes no seat.
 * The footer gets the way in, or the link to share.
 */
export function onlineInAddress(): Connection | undefined {
  const query = new URLSearchParams(location.search);
  const row = create('div', { className: 'controls online' });
  document.querySelector('footer')?.prepend(row);
  if (!query.has('online')) return void row.append(create('a', { href: '?online' }, 'Play online'), codeForm());
  const watch = query.has('watch');
  const connection = connect({ url: '/match', code: query.get('online') || undefined, watch });
  showMatch(row, connection, watch);
  Object.assign(window, { connection });
  return connection;
}
