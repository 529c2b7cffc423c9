import type { PagePartLink } from '../../../actors/hosts/browser/page-parts.ts';
import type { Screen } from '../../../actors/hosts/browser/screen/screen.ts';
import { resolveBindings } from '../../../src/core/input/bindings.ts';
import type { MenuUpdater } from '../model/menu-updater.ts';
import { FieldEdited, FieldOpened, PageFields, type PageField } from '../model/state.ts';
import { InputElement, type Picture } from './input-element.ts';

function pictureOf({ canvas, view }: Screen): Picture {
  const style = getComputedStyle(canvas);
  const [left, top, width, height] = [style.left, style.top, style.width, style.height].map(
    (each) => parseFloat(each) || 0,
  );
  const scale = (style.objectFit === 'cover' ? Math.max : Math.min)(width / view.width, height / view.height);
  return { left: left + (width - view.width * scale) / 2, top: top + (height - view.height * scale) / 2, scale };
}

/** A player's event has a limit on its bytes, and a code unit takes up to three. */
const MAX_UNITS_ONLINE = 512;

/** A field of a match as this page has it, if it does. */
function ownFields(field: PageField, seat: number | null | undefined): PageField[] {
  const { players, focused, typing } = field;
  if (!players) return [field];
  if (typeof seat !== 'number' || !players.all.includes(seat)) return [];
  return [{ ...field, focused: focused && players.focused.includes(seat), typing: typing && players.typing === seat }];
}

/** Keeps an input element over each text field that shows, and sends what is typed there to its menu. */
export function showInputElements({ game, engine, screen, signal, online }: PagePartLink): void {
  const menus = new Map(
    game.updaters.flatMap((each) => ('menu' in each ? [[each.name, (each as MenuUpdater).menu] as const] : [])),
  );
  if (menus.size === 0) return;
  const inputs = new Map<string, InputElement>();
  const keyOf = (menu: string, id: string): string => JSON.stringify([menu, id]);
  // A restored game may hold any serial of an earlier visit, so these start elsewhere.
  const first = Date.now();
  let serial = first;
  /** The field that the game has opened, until its element is there. */
  let opened: string | undefined;

  const place = (): void => {
    const picture = inputs.size > 0 && pictureOf(screen);
    if (picture) for (const input of inputs.values()) input.place(picture);
  };
  const open = (): void => {
    const input = inputs.get(opened ?? '');
    if (!input?.field.typing) return;
    opened = undefined;
    input.takeKeyboard(!screen.fullscreen());
  };
  const stopWatching = engine.watch(PageFields, (page) => {
    const gone = new Map(inputs);
    for (const { name: menu, fields } of page.menus) {
      for (const field of menus.has(menu) ? fields.flatMap((each) => ownFields(each, online?.player)) : []) {
        const key = keyOf(menu, field.id);
        if (!gone.delete(key)) {
          const input = new InputElement(field, menus.get(menu)!.theme, (type, typed) => {
            const text = online ? typed.slice(0, MAX_UNITS_ONLINE) : typed;
            // It rejects only once the engine has stopped, or has no seat.
            engine.emit(FieldEdited({ menu, id: field.id, type, text, serial: ++serial })).catch(() => undefined);
            return serial;
          });
          inputs.set(key, input);
          screen.element.append(input.element);
        }
        const before = inputs.get(key)!.field;
        // A client that jumps to a snapshot hears no event of the ticks between. No edit of its own has caused this.
        if (online && field.typing && !before.typing && field.serial === before.serial) opened = key;
        inputs.get(key)!.show(field, { first, last: serial });
      }
    }
    for (const [key, input] of gone) if (inputs.delete(key)) input.remove();
    place();
    open();
  });
  const stopHearing = engine.on(FieldOpened, ({ menu, id, player }) => {
    if (player !== online?.player) return;
    opened = keyOf(menu, id);
    open();
  });

  // A letter that is typed at a field with the focus goes into it, unless the key works a menu.
  const menuActions = [...menus.values()].flatMap(({ actions }) => Object.values(actions));
  const menuKeys = resolveBindings(game.input, []).flatMap(({ slot, control }) =>
    menuActions.includes(slot.action) ? control : [],
  );
  const startTyping = (event: KeyboardEvent): void => {
    const [target] = event.composedPath();
    const types = [...event.key].length === 1 || ['Backspace', 'Process', 'Dead'].includes(event.key);
    const isShortcut = (event.ctrlKey || event.metaKey) && event.code !== 'KeyV';
    const isElsewhere =
      target instanceof HTMLElement && (target.isContentEditable || target.matches('input, textarea, select'));
    const input = [...inputs.values()].find(({ focused }) => focused);
    if (!input || !types || isShortcut || isElsewhere || menuKeys.includes(event.code)) return;
    event.stopPropagation();
    input.takeKeyboard(!screen.fullscreen());
  };
  addEventListener('keydown', (event) => event.key && startTyping(event), { signal, capture: true });

  // The screen's own observer was made first, so the canvas has its new place by the time this one is called.
  const observer = new ResizeObserver(place);
  observer.observe(screen.element);
  signal.addEventListener('abort', () => [stopWatching(), stopHearing(), observer.disconnect()]);
}
