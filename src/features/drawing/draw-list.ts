import type { Entity } from '../../core/values/entity.ts';
import type { CellUpdate } from './cell-update.ts';
import type { Poses } from './columns.ts';
import type { RowMap } from './copy-rows.ts';
import type { RowChanges } from './row-changes.ts';

/** Where two lists from one thread have the same stamp, the columns under it are the same. */
export interface Stamps {
  /** Which rows there are, and their space, `layer` and `ySort`. */
  readonly order: number;
  /** The look's other fields, and rotation and scale at both ticks, apart from the rows in `changes`. */
  readonly style: number;
  /** Apart from the rows in `changes`. */
  readonly animation: number;
  /** Those of the last few lists, ending with this one. */
  readonly changes: readonly RowChanges[];
}

/** Where the columns of one look lie in a list's buffer. Rows are in entity order, and some may be holes. */
export interface Section {
  readonly offset: number;
  readonly rows: number;
  /** Those of the look's component, and of the one that animates it if its columns follow. */
  readonly signatures: readonly [look: string, animation?: string];
  /** By name, a plain value for each row. */
  readonly values: Readonly<Record<string, readonly unknown[]>>;
  readonly stamps: Stamps;
}

/** A camera's `Transform` and `Camera` fields. One that is missing or not finite counts as its default. */
export interface CameraValues {
  readonly entity?: Entity;
  readonly x?: number;
  readonly y?: number;
  readonly rotation?: number;
  readonly zoom?: number;
  readonly viewportX?: number;
  readonly viewportY?: number;
  readonly viewportWidth?: number;
  readonly viewportHeight?: number;
}

export interface CameraMove {
  readonly past: CameraValues;
  readonly now: CameraValues;
  readonly shake: number;
}

/** A colour over the whole of a space, under the looks of its layer. */
export interface Fill {
  readonly look: 'fills';
  readonly space: number;
  readonly layer: number;
  readonly color: number;
  readonly alpha: number;
  readonly pastAlpha: number;
}

/** The entities that have one `drawn` component, ascending. */
export interface DrawnTable {
  /** What a `ref` to each holds, which a later entity in its slot does not share. */
  readonly ids: Float64Array;
  readonly space: Uint8Array;
  readonly now: Poses;
  readonly past: Poses;
  /** By field. */
  readonly values: Readonly<Record<string, ArrayLike<unknown>>>;
}

/** What the game's `pixi` module draws from. */
export interface DrawnPart {
  /** By the component's signature. */
  readonly tables: Readonly<Record<string, DrawnTable>>;
  /** By the look's name, where each entity is in its section. */
  readonly rowMaps: Readonly<Record<string, RowMap>>;
}

/** Particles that leave at once, from an emitter that may be gone. */
export interface Burst {
  /** That of its emitter in the section, if it is there. */
  readonly id: number;
  readonly count: number;
  readonly space: number;
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  /** The fields of `Emitter`. */
  readonly settings: Readonly<Record<string, number>>;
}

/** All that the renderer needs to draw the way from one tick to the next. It refers to no other list. */
export interface DrawList {
  readonly tick: number;
  readonly scene: string;
  /** When its end is to be on screen, on the renderer's clock. Without it, as when stepped, it plays as it arrives. */
  readonly due?: number;
  /** Travels by transfer and is used again. The renderer must not write to it: what is unchanged is not copied anew. */
  readonly buffer: ArrayBuffer;
  readonly cameras: readonly CameraMove[];
  /** The cells of maps that differ from what this renderer was last sent. They alone rest on the lists before. */
  readonly cells?: readonly CellUpdate[];
  readonly fills?: readonly Fill[];
  /** Online they stand in for the emitters' running totals, which a rollback can lower. Each is in one list only. */
  readonly bursts?: readonly Burst[];
  /** Online, in a game with emitters: the player that it is for. */
  readonly viewer?: number;
  /** Absent while no entity has a `drawn` component. */
  readonly drawn?: DrawnPart;
  /** One for each look that the game has imported, by its name. */
  readonly sections: Readonly<Record<string, Section>>;
}
