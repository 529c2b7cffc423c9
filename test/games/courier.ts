import { defineGame, store, updater, type Scene } from 'stagecue';

const Parcel = store('Parcel', { label: '' });

const deliver = updater('deliver', { run: (_, { switchScene }) => switchScene('door', { data: 'fragile' }) });
const door: Scene<string> = { setup: ({ edit }, label) => void (edit(Parcel).label = label ?? 'lost') };

export default defineGame({ scenes: { road: { updaters: [deliver] }, door }, start: 'road' });
