import '@fontsource-variable/inter/wght.css';
import 'maplibre-gl/dist/maplibre-gl.css';
import './styles/page.css';
import './styles/controls.css';
import './styles/panels.css';
import './styles/map.css';
import { render } from 'preact';
import { App } from './panels/app.js';
import { loadInfo } from './state/info.js';
import { theme } from './state/preferences.js';
import { handleShortcuts } from './state/shortcuts.js';
import { followHistory } from './state/store.js';

theme.subscribe((name) => (document.documentElement.dataset.theme = name));
followHistory();
handleShortcuts();
render(<App />, document.getElementById('app') as HTMLElement);
void loadInfo();
