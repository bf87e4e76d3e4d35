import { Redis } from 'ioredis';
import { InputError } from '../../engine/errors.js';

/** Without the password that the URL may hold. */
export function redisAddress(url: string): string {
  return `Redis at ${new URL(url).host}`;
}

/**
 * Fails at once if Redis cannot be reached. Once it has been, a lost connection is made anew for as long as that
 * takes, and commands wait for it.
 */
export async function connect(url: string, warn?: (message: string) => void): Promise<Redis> {
  let state: 'new' | 'up' | 'down' = 'new';
  let failure: Error | undefined;
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => (state === 'new' ? null : Math.min(100 * attempt, 2000)),
  });
  redis.on('error', (error: Error) => (failure ??= error));
  redis.on('reconnecting', () => {
    if (state === 'up') warn?.(`Lost ${redisAddress(url)}. Waiting for it to come back.`);
    state = 'down';
  });
  redis.on('ready', () => {
    if (state === 'down') warn?.(`${redisAddress(url)} is back.`);
    state = 'up';
  });
  await redis.connect().catch((error: Error) => (failure ??= error));
  if (!failure) return redis;
  redis.disconnect();
  const reason = failure.message || (failure as NodeJS.ErrnoException).code;
  throw new InputError(`Cannot reach ${redisAddress(url)} (${reason}). Check the URL, and that it is running.`, {
    cause: failure,
  });
}
