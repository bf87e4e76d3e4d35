import { expect, onTestFinished, test, vi } from 'vitest';
import { untilInterrupted } from './until-interrupted.js';

test('Ctrl-C waits for a first result, keeps it, and leaves the signal as it was', async () => {
  const said = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => said.mockRestore());
  const before = process.listeners('SIGINT');
  function* search() {
    const [own] = process.listeners('SIGINT').filter((listener) => !before.includes(listener));
    own('SIGINT');
    own('SIGINT');
    yield { done: 0, best: null };
    yield { done: 0.1, best: 'first' };
    return 'last';
  }
  expect(await untilInterrupted(search())).toBe('first');
  expect(said).toHaveBeenCalledWith(expect.stringContaining('best plan so far'));
  expect(process.listeners('SIGINT')).toEqual(before);
});
