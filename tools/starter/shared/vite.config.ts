import { stagecue } from 'stagecue/vite';
import { defineConfig } from 'vite';

// With relative URLs, the build runs from any folder of any host.
export default defineConfig({ base: './', plugins: [stagecue()] });
