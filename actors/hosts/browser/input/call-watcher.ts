import type { Conductor } from '../../../conductor/index.ts';
import type { Call, Methods } from '../../../transports/calls.ts';

type Method = Methods<Conductor>;

export const runsTicks = (method: Method): boolean => ['resume', 'step', 'stepStage'].includes(method);

/** Lets the page's polls stop while the game is paused, when only a call can change it. */
export class CallWatcher {
  running = false;
  /** Each hears of a call just before it is queued. */
  readonly listeners: ((method: Method) => void)[] = [];

  /** Adding a listener is no such call. If none is made at once, a timer does it. */
  beforeNextCall(work: () => void): void {
    let waiting = true;
    const act = (method?: Method): void => {
      if (!waiting || method === 'listen') return;
      waiting = false;
      work();
    };
    this.listeners.push(act);
    setTimeout(() => act());
  }

  watch(call: Call<Conductor>): Call<Conductor> {
    return (method, ...args) => {
      if (method === 'pause' || runsTicks(method)) this.running = method === 'resume';
      for (const listener of this.listeners) listener(method);
      return call(method, ...args);
    };
  }
}
