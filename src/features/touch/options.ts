export const TOUCH_ANCHORS = [
  ...(['top-left', 'top', 'top-right', 'left'] as const),
  ...(['right', 'bottom-left', 'bottom', 'bottom-right'] as const),
] as const;

/** A corner of the safe area, or the middle of one of its edges. */
export type TouchAnchor = (typeof TOUCH_ANCHORS)[number];

/** Lengths are in CSS pixels, so a control suits a thumb however the view is scaled. */
interface TouchControlSettings {
  /** For tests, style sheets and `TouchVisibility`. By default its first action, and for player 1 `@1` after that. */
  readonly name?: string;
  /** Shown on it, as plain text. A button's is by default its first action. */
  readonly label?: string;
  /** 0 by default. */
  readonly player?: number;
  /** By default `'bottom-left'` for a stick and `'bottom-right'` for a button. */
  readonly anchor?: TouchAnchor;
  /** How much further in than its margin from that place. Controls that have neither line up there, the first outermost. */
  readonly x?: number;
  readonly y?: number;
  /** Its diameter: by default 128 for a stick and 64 for a button. */
  readonly size?: number;
  /** In place of the option of that name. */
  readonly scenes?: readonly string[];
  /** Keeps it while a menu of `stagecue/ui` has the focus, as for a button that goes back. */
  readonly inMenus?: boolean;
  /** CSS properties by their names in a style sheet, such as `{ 'border-radius': '8px' }`. */
  readonly style?: Readonly<Record<string, string>>;
}

/** An on-screen button, for `touchControls`. */
export interface TouchButton extends TouchControlSettings {
  /** The action that it holds, a side of one such as `'walk.left'`, or several. */
  readonly button: string | readonly string[];
}

/** An on-screen stick, for `touchControls`. */
export interface TouchStick extends TouchControlSettings {
  /** The action whose vector it gives, or one for each of its axes or directions. */
  readonly stick: string | Readonly<Partial<Record<'x' | 'y' | 'left' | 'right' | 'up' | 'down', string>>>;
  /** The part of its travel that counts as none. 0.15 by default. */
  readonly deadZone?: number;
}

/** The options of `touchControls`, which apply to all its controls. */
export interface TouchControlsOptions {
  /** The scenes and overlays that show them while on top. By default every scene, and no overlay. */
  readonly scenes?: readonly string[];
  /** Shows them without a touch screen too, to try them with a mouse. */
  readonly always?: boolean;
}
