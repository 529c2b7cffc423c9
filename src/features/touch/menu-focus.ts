/** The name of a store of `stagecue/ui`. Touch controls read it by name, so that neither brings the other into a game. */
export const MENU_FOCUS = 'ui:Focus';

export const NO_MENU_FOCUS = { taken: false };
