import type { LucideIcon } from 'lucide-preact';
import type { JSX } from 'preact';

interface Props {
  label: string;
  icon?: LucideIcon;
  /** Show the icon alone. */
  isBare?: boolean;
  isPrimary?: boolean;
  isPressed?: boolean;
  disabled?: boolean;
  onClick(): void;
}

export function Button({ label, icon: Icon, isBare, isPrimary, isPressed, disabled, onClick }: Props): JSX.Element {
  return (
    <button
      type="button"
      class={isBare ? 'icon-button' : isPrimary ? 'button primary' : 'button'}
      aria-label={isBare ? label : undefined}
      title={isBare ? label : undefined}
      aria-pressed={isPressed}
      disabled={disabled}
      onClick={() => onClick()}
    >
      {Icon && <Icon size={isBare ? 18 : 16} />}
      {!isBare && label}
    </button>
  );
}
