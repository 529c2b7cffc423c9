import type { SaveFailure } from 'stagecue';
import type { PlayOptions, Transport } from 'stagecue/browser';

export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element with the id "${id}".`);
  return found as T;
}

export function showFailure(error: Error): void {
  const notice = element('failure');
  notice.textContent = error.message;
  notice.hidden = false;
}

/** What to tell the player of a save or a load that has failed. */
export function noticeOf({ reason, message }: SaveFailure): string {
  return reason === 'missing' ? 'Nothing is saved yet' : message;
}

/** The options of `play` that the address gives, as in `?paused&seed=7&threads=2&transport=copied`. */
export function optionsInAddress(): Partial<PlayOptions> {
  const query = new URLSearchParams(location.search);
  const numbers = ['seed', 'threads', 'deadlineMs'].filter((name) => query.has(name));
  return {
    ...Object.fromEntries(numbers.map((name) => [name, Number(query.get(name))])),
    ...(query.has('transport') && { transport: query.get('transport') as Transport }),
    ...(query.has('placement') && { placement: query.get('placement') as PlayOptions['placement'] }),
    paused: query.has('paused'),
  };
}
