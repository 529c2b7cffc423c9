import type { DeviceState } from '../protocol/device-state.ts';
import type { RawPointer } from '../protocol/input.ts';
import type { LocalFrame, PointerReport } from '../protocol/player-pointers.ts';

/** Stands in for `Pointers` on a client's own devices: it only lists what they did, for every machine to follow. */
export class PointerReports {
  readonly #state: DeviceState;
  readonly #reports: PointerReport[] = [];
  #dragging: boolean;

  constructor(state: DeviceState, dragging: boolean) {
    this.#state = state;
    this.#dragging = dragging;
  }

  read(event: RawPointer): void {
    this.#reports.push({ ...event, modifiers: this.#state.modifiers });
  }

  lose(id?: number): void {
    this.#reports.push({ type: 'pointergone', id });
  }

  cancelDrags(): boolean {
    if (!this.#dragging) return false;
    this.#dragging = false;
    this.#reports.push({ type: 'cancelDrags' });
    return true;
  }

  finish(): Pick<LocalFrame, 'reports'> {
    return { reports: this.#reports };
  }
}
