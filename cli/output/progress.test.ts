import { afterEach, expect, test, vi } from 'vitest';
import { progressBar } from './progress.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

/** What a job of 100 seconds has written after each of its first 20. */
function screens(isTTY: boolean): string[] {
  vi.useFakeTimers();
  let written = '';
  vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY, write: (text: string) => (written += text) });
  const bar = progressBar('Routing');
  const all = Array.from({ length: 20 }, (_, second) => {
    written = '';
    vi.advanceTimersByTime(1000);
    bar.update((second + 1) / 100);
    return written;
  });
  bar.stop();
  return all;
}

test('a terminal shows the time left, once the estimate has settled', () => {
  const shown = screens(true);
  expect(shown[1]).toContain('2%  Routing');
  expect(shown[1]).not.toContain('left');
  expect(shown[19]).toContain('20%  Routing  1m20s left');
});

test('a pipe gets no bar', () => {
  expect(screens(false).join('')).toBe('');
});
