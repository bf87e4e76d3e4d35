import type { Answers, AskOptions, Backend, Requests, Topic } from './backend.js';
import type { FromWorker, SiteSettings, ToWorker } from './messages.js';

const STOPPED = 'The routing engine has stopped. Reload the page.';

export function workerBackend(site: SiteSettings): Backend {
  const worker = new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module' });
  const post = (message: ToWorker): void => worker.postMessage(message);
  const waiting = new Map<number, (message: FromWorker) => void>();
  let lastId = 0;
  let hasStopped = false;

  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => waiting.get(data.id)?.(data);
  worker.onerror = () => {
    hasStopped = true;
    for (const [id, hear] of waiting) hear({ id, error: STOPPED });
  };
  post({ site: { ...site, graph: new URL(site.graph, document.baseURI).href } });

  return <T extends Topic>(topic: T, request: Requests[T], { signal, onProgress }: AskOptions = {}) =>
    new Promise<Answers[T]>((resolve, reject) => {
      signal?.throwIfAborted();
      if (hasStopped) throw new Error(STOPPED);
      const id = ++lastId;
      waiting.set(id, (message) => {
        if ('done' in message) return onProgress?.(message.done);
        waiting.delete(id);
        if ('error' in message) reject(new Error(message.error));
        else resolve(message.answer as Answers[T]);
      });
      signal?.addEventListener('abort', () => {
        if (!waiting.delete(id)) return;
        post({ id, cancel: true });
        reject(signal.reason);
      });
      post({ id, topic, request });
    });
}
