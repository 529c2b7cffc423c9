import type { AnyStateMachine } from 'xstate';
import { connectionMachine } from './connection.ts';
import { engineMachine } from './engine.ts';
import { frameMachine } from './frame.ts';
import { loadingMachine } from './loading.ts';
import { menuMachine } from './menu.ts';
import { placementMachine } from './placement.ts';
import { pointerMachine } from './pointer.ts';
import { supervisionMachine } from './supervision.ts';

/** The engine's machines, by the names that `stagecue diagram` takes. */
export const ENGINE_MACHINES: Readonly<Record<string, AnyStateMachine>> = {
  connection: connectionMachine,
  engine: engineMachine,
  frame: frameMachine,
  loading: loadingMachine,
  menu: menuMachine,
  placement: placementMachine,
  pointer: pointerMachine,
  supervision: supervisionMachine,
};
