import { stagecue } from 'stagecue/vite';
import { defineConfig } from 'vite';

// With `serveMatches`, `npm start` and `npm run preview` are the game's server too, at /match.
export default defineConfig({ base: './', plugins: [stagecue({ serveMatches: 'src/game.ts' })] });
