import { Graphics } from 'pixi.js';
import type { RendererExtension } from 'stagecue/worker';

const badge: RendererExtension = ({ screen }) => void screen.addChild(new Graphics().rect(0, 16, 8, 8).fill(0xffffff));

export default badge;
