import { ChevronDown, CircleAlert, Info, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';

interface Parent {
  children: ComponentChildren;
}

/** A part of a panel that opens and shuts. `note` sums up what is set in it. */
export function Section({ title, note, children }: Parent & { title: string; note?: string }): JSX.Element {
  return (
    <details class="section">
      <summary>
        {title}
        <span class="muted">{note}</span>
        <ChevronDown size={16} />
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}

export function Message({ isFault, children }: Parent & { isFault?: boolean }): JSX.Element {
  const Icon = isFault ? CircleAlert : Info;
  return (
    <div class={isFault ? 'message fault' : 'message'} role={isFault ? 'alert' : 'status'}>
      <Icon size={18} />
      <div>{children}</div>
    </div>
  );
}

/** What to do next, where there is no result yet. */
export function Hint({ icon: Icon, title, children }: Parent & { icon: LucideIcon; title: string }): JSX.Element {
  return (
    <div class="hint">
      <Icon size={22} />
      <p>
        <strong>{title}</strong>
        {children}
      </p>
    </div>
  );
}

/** A sample of how the map draws something. */
export function Swatch({ colour, shape }: { colour: string; shape: 'line' | 'dashes' | 'dot' }): JSX.Element {
  return <i class={`swatch ${shape}`} style={{ color: colour }} />;
}
