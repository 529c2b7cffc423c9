import { expose } from 'comlink';
import { rig } from './rig.ts';

expose(rig);
postMessage('ready');
