import { Presets, SingleBar } from 'cli-progress';

export interface ProgressBar {
  /** `done` runs from 0 to 1. */
  update(done: number, label?: string): void;
  stop(): void;
}

/** A bar with the time left, on standard error. It shows only on a terminal, and leaves nothing behind. */
export function progressBar(firstLabel: string): ProgressBar {
  const format = '{bar} {percentage}%  {eta_formatted} left  {label}';
  // Without `linewrap`, the bar turns the terminal's wrapping off, and Ctrl-C would leave it so.
  const bar = new SingleBar(
    { format, barsize: 24, clearOnComplete: true, etaBuffer: 200, linewrap: true },
    Presets.shades_classic,
  );
  let shown = firstLabel;
  bar.start(1000, 0, { label: shown });
  return {
    update: (done, label = shown) => bar.update(Math.min(999, Math.floor(done * 1000)), { label: (shown = label) }),
    stop: () => bar.stop(),
  };
}
