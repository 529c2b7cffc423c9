// A plain host cannot send the two headers that shared memory needs. Each page of the built examples loads this script,
// which then registers itself as a service worker that adds them, and loads the page once more.
const scope = /** @type {any} */ (globalThis);

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function fetchIsolated(request) {
  const response = await fetch(request);
  // A redirect cannot be read, and the page that it leads to comes through here again.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  headers.set('Cross-Origin-Opener-Policy', 'same-origin');
  headers.set('Cross-Origin-Embedder-Policy', 'require-corp');
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

/** @type {(script: string) => Promise<void>} */
async function reloadIsolated(script) {
  await scope.navigator.serviceWorker.register(script);
  await scope.navigator.serviceWorker.ready;
  // A browser that stays unisolated even so must not reload for ever.
  if (scope.performance.getEntriesByType('navigation')[0].type !== 'reload') scope.location.reload();
}

// WebKit often refuses a worker's script that a service worker has given these headers.
const isWebKit = scope.navigator.vendor === 'Apple Computer, Inc.';

if (!scope.document) {
  scope.addEventListener('install', () => scope.skipWaiting());
  scope.addEventListener('fetch', (/** @type {any} */ event) => event.respondWith(fetchIsolated(event.request)));
} else if (
  !isWebKit &&
  !scope.crossOriginIsolated &&
  scope.top === scope &&
  scope.navigator.serviceWorker?.controller === null
) {
  // Where a service worker is refused, the examples run on the `copied` transport.
  reloadIsolated(scope.document.currentScript.src).catch(() => {});
}
