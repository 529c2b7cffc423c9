import { screenUsers } from '../../core/definitions/screen-users.ts';
import type { Store } from '../../core/definitions/store.ts';
import { viewOf } from '../../core/definitions/view.ts';
import { engineStore } from '../../core/scenes/loading.ts';
import { VIEW_AREA, declaredArea, type ViewAreaState } from './area.ts';

/** The view as it is on this screen. Only the engine writes it, as a tick begins, and a recording holds each change. */
export const ViewArea: Store<ViewAreaState> = engineStore(VIEW_AREA, declaredArea(viewOf({})));

screenUsers.add(VIEW_AREA, true);
