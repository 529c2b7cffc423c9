import { Graphics } from 'pixi.js';
import type { PixiExtension } from 'stagecue/worker';

const badge: PixiExtension = ({ screen }) => void screen.addChild(new Graphics().rect(0, 16, 8, 8).fill(0xffffff));

export default badge;
