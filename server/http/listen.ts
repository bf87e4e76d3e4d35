import { once } from 'node:events';
import { createServer, isIPv6, type AddressInfo } from 'node:net';
import { InputError } from '../../engine/errors.js';

export interface Address {
  host: string;
  /** 0 takes any free port. */
  port: number;
}

/** Words a failure to listen for the user. Any other error is returned as it is. */
export function listenError({ host, port }: Address, error: unknown): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  const explain = (text: string): InputError => new InputError(text, { cause: error });
  if (code === 'EADDRINUSE') {
    return explain(`Port ${port} is in use. Stop the program that has it, or pick another with --port (0 finds one).`);
  }
  if (code === 'EACCES') return explain(`You may not listen on port ${port}. Pick one above 1023 with --port.`);
  if (code === 'EADDRNOTAVAIL' || syscall === 'getaddrinfo') {
    return explain(`${host} is not an address of this machine. Give --host one that is, or 0.0.0.0 for all of them.`);
  }
  return explain(`Cannot listen on ${host}, port ${port}: ${message}.`);
}

/** Throws now what listening would throw after a long import. */
export async function checkAddress(address: Address): Promise<void> {
  const probe = createServer();
  try {
    await once(probe.listen(address), 'listening');
  } catch (error) {
    throw listenError(address, error);
  }
  probe.close();
}

/** A URL that a browser on this machine can open. */
export function urlOf({ address, port }: AddressInfo): string {
  const host = address === '0.0.0.0' || address === '::' ? 'localhost' : address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
