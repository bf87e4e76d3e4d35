import type { Backend } from './backend.js';
import { httpBackend } from './http.js';
import { workerBackend } from './in-worker.js';
import type { SiteSettings } from './messages.js';

const settings = document.getElementById('connexion-site')?.textContent;

/** The worker on a page that `connexion site` wrote, and otherwise the server that sent the page. */
export const ask: Backend = settings ? workerBackend(JSON.parse(settings) as SiteSettings) : httpBackend;
