import globals from 'globals';

/** Plain functions of their arguments, which every page, worker and Node has. */
const EVERYWHERE = ['TextDecoder', 'TextEncoder', 'URL', 'atob', 'btoa', 'structuredClone'];

const hostGlobals = Object.keys({ ...globals.browser, ...globals.worker, ...globals.node }).filter(
  (name) => !(name in globals.builtin) && !EVERYWHERE.includes(name),
);

const message = 'src/ is plain code that knows nothing of the DOM, workers or Node.';

/** @type {import('eslint').Linter.RulesRecord} */
export const noHostGlobals = {
  'no-restricted-globals': [
    'error',
    { globals: hostGlobals.map((name) => ({ name, message })), checkGlobalObject: true },
  ],
};
