export type { PayloadField } from './features/players/payload-shape.ts';
export { playerEvent, type PlayerEvent } from './features/players/player-event.ts';
export { PlayerJoined, PlayerLeft, Players } from './features/players/players.ts';
