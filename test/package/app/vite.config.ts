import { stagecue } from 'stagecue/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [stagecue()] });
