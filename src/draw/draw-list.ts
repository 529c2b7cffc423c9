/** Where the columns of one look lie in a list's buffer. Rows are in entity order, and some may be holes. */
export interface Section {
  readonly offset: number;
  readonly rows: number;
}

/** `x` and `y` are the point of the world in the middle of the picture. */
export interface CameraPose {
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly zoom: number;
}

export interface CameraMove {
  readonly past: CameraPose;
  readonly now: CameraPose;
}

/** All that the renderer needs to draw the way from one tick to the next. It refers to no other list. */
export interface DrawList {
  readonly tick: number;
  /** Travels by transfer and is used again, so it may hold stale bytes outside the sections. */
  readonly buffer: ArrayBuffer;
  readonly camera: CameraMove | undefined;
  readonly shapes: Section;
  readonly sprites: Section;
  readonly texts: Section;
  /** `Text.value` and `Text.font` for each row of `texts`. */
  readonly strings: { readonly value: readonly string[]; readonly font: readonly string[] };
}
