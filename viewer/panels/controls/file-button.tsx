import { FolderOpen } from 'lucide-preact';
import type { JSX } from 'preact';
import { showFault } from '../../state/tools.js';

export function FileButton({ label, onOpen }: { label: string; onOpen(file: File): Promise<void> }): JSX.Element {
  return (
    <label class="button">
      <input
        type="file"
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) onOpen(file).catch(showFault);
          // The same file may be opened again once it has been mended.
          currentTarget.value = '';
        }}
      />
      <FolderOpen size={16} />
      {label}
    </label>
  );
}
