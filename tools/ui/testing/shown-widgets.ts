import type { Controls } from '../../../actors/hosts/controls/controls.ts';
import { UnderOverlay } from '../../../src/index.ts';
import { Menu, MenuOwner, type WidgetKind } from '../model/state.ts';

/** A widget as a player meets it. Its box is in the view's pixels, from its top left corner. */
export interface ShownWidget {
  readonly menu: string;
  /** Its kind with its `key`, or else its label. No other in its menu has the same. */
  readonly id: string;
  readonly kind: WidgetKind;
  readonly label: string;
  /** What it is set to; a button's detail, a list's first row in view, the letters of a dialogue that show. */
  readonly value: string | number | boolean | null;
  readonly focused: boolean;
  readonly disabled: boolean;
  /** False while it is scrolled out of its list. */
  readonly visible: boolean;
  /** Whether more letters of a dialogue's page are to come. */
  readonly revealing: boolean;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The left and right ends of a slider's track. */
  readonly track: readonly [number, number] | null;
  /** @internal */
  readonly focusable: boolean;
  /** @internal */
  readonly adjusts: boolean;
  /** @internal */
  readonly lists: readonly string[];
}

/**
 * The widgets of the menus that no overlay covers, from back to front. It takes a simulation or a page's engine.
 * In a match, `player` leaves out those that only others have.
 */
export async function shownWidgets(engine: Pick<Controls, 'read'>, player?: number): Promise<ShownWidget[]> {
  const [menus, covered, owners] = await Promise.all([
    engine.read(Menu),
    engine.read(UnderOverlay),
    engine.read(MenuOwner),
  ]);
  const hidden = [...covered, ...owners.filter((owner) => owner.player !== (player ?? owner.player))];
  const open = menus
    .filter((menu) => !hidden.some(({ entity }) => entity === menu.entity))
    .sort((a, b) => a.layer - b.layer);
  const top = open.findLast(({ wantsFocus, modal }) => wantsFocus || modal);
  return open.flatMap((menu) =>
    menu.widgets.map((widget) => ({
      menu: menu.name,
      ...widget,
      focused: menu === top && menu.wantsFocus && widget.id === menu.highlighted,
    })),
  );
}
