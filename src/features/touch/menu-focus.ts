/** The name of a store of `stagecue/ui`. Touch controls read it by name, so that neither brings the other into a game. */
export const MENU_FOCUS = 'ui:Focus';

/** Online, `players` are those for whom it is `taken`. */
export const NO_MENU_FOCUS: { taken: boolean; players?: number[] } = { taken: false };

export const isFocusTaken = ({ taken, players }: typeof NO_MENU_FOCUS, seat?: number | null): boolean =>
  players && seat !== undefined ? players.includes(seat as number) : taken;
