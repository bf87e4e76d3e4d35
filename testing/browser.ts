import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { findTool } from '../scripts/setup/tools.js';

const FLAGS = [
  // WebGL without a graphics card.
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Without one, the page itself is put together faster by the CPU than by the stand-in.
  '--disable-gpu-compositing',
  // Chromium's own traffic, which has nothing to do with the page.
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Starts the Chromium on PATH. Close it in `afterAll`. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = findTool('chromium');
  if (!executablePath) throw new Error('Chromium is not on PATH. `npm test` installs it, or says how to.');
  return chromium.launch({ executablePath, args: FLAGS });
}

export interface WatchedPage {
  page: Page;
  /** Console errors, uncaught exceptions, and requests to any host but this machine, as they happen. */
  faults: string[];
}

/** A blank page in a context of its own, which ends with `page.close()`. */
export async function watchedPage(browser: Browser, options: BrowserContextOptions = {}): Promise<WatchedPage> {
  const page = await browser.newPage({ viewport: { width: 900, height: 600 }, reducedMotion: 'reduce', ...options });
  const faults: string[] = [];
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(`Console: ${message.text()} (${message.location().url})`);
  });
  page.on('pageerror', (error) => faults.push(`Exception: ${error.stack ?? error.message}`));
  page.context().on('request', (request) => {
    const { protocol, hostname } = new URL(request.url());
    const isLocal = ['127.0.0.1', 'localhost', '[::1]'].includes(hostname);
    if (protocol.startsWith('http') && !isLocal) faults.push(`Another host: ${request.url()}`);
  });
  return { page, faults };
}
