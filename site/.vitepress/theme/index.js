import DefaultTheme from 'vitepress/theme-without-fonts';
import './style.css';

// A bare re-export would let the bundler skip this file, and the styles with it, by `sideEffects` of package.json.
export default { extends: DefaultTheme };
