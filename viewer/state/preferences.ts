// Choices that belong to the person and not to the scene. The browser keeps them, where it is allowed to.
import { computed, signal, type Signal } from '@preact/signals';
import { info } from './info.js';

export type Theme = 'light' | 'dark';

function remembered(name: string): Signal<string> {
  const key = `connexion.${name}`;
  const preference = signal('');
  try {
    preference.value = localStorage.getItem(key) ?? '';
    preference.subscribe((value) => (value ? localStorage.setItem(key, value) : localStorage.removeItem(key)));
  } catch {
    // Storage is switched off, so the choice lasts as long as the page.
  }
  return preference;
}

const darkSystem = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = signal<Theme>(darkSystem.matches ? 'dark' : 'light');
darkSystem.addEventListener('change', ({ matches }) => (systemTheme.value = matches ? 'dark' : 'light'));

const chosenTheme = remembered('theme');
export const theme = computed((): Theme => {
  const chosen = chosenTheme.value;
  return chosen === 'light' || chosen === 'dark' ? chosen : systemTheme.value;
});

/** Going back to the system's theme means following the system again. */
export function toggleTheme(): void {
  const next = theme.value === 'dark' ? 'light' : 'dark';
  chosenTheme.value = next === systemTheme.value ? '' : next;
}

export const chosenStyleUrl = remembered('style');
/** The MapLibre style behind the overlays, or empty for the graph's own streets. */
export const styleUrl = computed(() => chosenStyleUrl.value || (info.value?.style ?? ''));
