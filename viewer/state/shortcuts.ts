import { redo, removeSite, undo } from './edit-layout.js';
import { mode } from './store.js';
import { draft, dropTools, foundPlace, selectedSite } from './tools.js';

function act({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): boolean {
  const isErasing = key === 'Delete' || key === 'Backspace';
  const letter = (ctrlKey || metaKey) && mode.value === 'layout' ? key.toLowerCase() : '';
  if (key === 'Escape') {
    dropTools();
    foundPlace.value = null;
  } else if (isErasing && draft.value) draft.value = draft.value.slice(0, -1);
  else if (isErasing && selectedSite.value !== null) removeSite(selectedSite.value);
  else if (letter === 'y' || (letter === 'z' && shiftKey)) redo();
  else if (letter === 'z') undo();
  else return false;
  return true;
}

/** The keys that work anywhere on the page, except while typing. */
export function handleShortcuts(): void {
  addEventListener('keydown', (event) => {
    const isTyping = event.target instanceof HTMLInputElement && ['text', 'number', 'url'].includes(event.target.type);
    if (!isTyping && act(event) && event.key !== 'Escape') event.preventDefault();
  });
}
