import type { FastifyInstance } from 'fastify';
import { once } from 'node:events';
import { refusalAnswer } from '../answer.js';
import { Refusal } from '../refusal.js';
import { send } from './dispatch.js';
import type { Metrics } from './metrics.js';

/** What proxies log when the client leaves before its answer. */
const CLIENT_LEFT = 499;

export interface Traffic {
  /** Refuses new requests, and waits until the last answer has left, but no longer than `seconds`. */
  drain(seconds: number): Promise<void>;
}

/** Counts and times every request. Node's own `close` would cut off a long answer that is still being sent. */
export function watchTraffic(app: FastifyInstance, metrics: Metrics): Traffic {
  let running = 0;
  let draining: AbortController | undefined;

  app.addHook('onRequest', (request, reply, next) => {
    const started = performance.now();
    const response = reply.raw;
    running++;
    response.on('close', () => {
      const status = response.writableFinished ? response.statusCode : CLIENT_LEFT;
      metrics.observe(request.routeOptions.url ?? 'other', status, (performance.now() - started) / 1000);
      if (--running === 0) draining?.abort();
    });
    if (!draining) return next();
    reply.header('connection', 'close');
    send(reply, refusalAnswer(new Refusal('Busy', 'The server is shutting down.', 503)));
  });

  return {
    async drain(seconds) {
      const drained = (draining = new AbortController());
      if (running === 0) return;
      const patience = setTimeout(() => drained.abort(), seconds * 1000);
      await once(drained.signal, 'abort');
      clearTimeout(patience);
    },
  };
}
