// An HTTP client that sends paths exactly as they are, and costs far less than the server that it measures.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { RawRequest } from './requests.js';

export interface RawResponse {
  status: number;
  /** Only its start, if it came in several packets. */
  body: string;
}

/** One keep-alive connection, for one request at a time. Like VROOM, it reads no chunked answer. */
export class Connection {
  readonly #url: URL;
  #socket?: Socket;
  #receive: (chunk: Buffer) => void = () => {};
  #fail: (error: Error) => void = () => {};

  constructor(url: string) {
    this.#url = new URL(url);
  }

  async #open(): Promise<Socket> {
    // One buffer for all reads, or a long answer would keep this process busier than the server.
    const buffer = Buffer.allocUnsafe(2 ** 16);
    const callback = (size: number) => (this.#receive(buffer.subarray(0, size)), true);
    const { hostname: host, port } = this.#url;
    const socket = connect({ host, port: Number(port), noDelay: true, onread: { buffer, callback } });
    socket.on('error', () => socket.destroy());
    socket.on('close', () => socket === this.#socket && this.#fail(new Error('The server closed the connection.')));
    await once(socket, 'connect');
    return socket;
  }

  async send({ method, path, body = '' }: RawRequest): Promise<RawResponse> {
    if (!this.#socket?.writable) this.#socket = await this.#open();
    const length = method === 'GET' ? '' : `Content-Length: ${Buffer.byteLength(body)}\r\n`;
    this.#socket.write(`${method} ${path} HTTP/1.1\r\nHost: ${this.#url.host}\r\n${length}\r\n${body}`);
    return new Promise((resolve, reject) => {
      let head = '';
      let start = '';
      let missing = 0;
      this.#fail = reject;
      this.#receive = (chunk) => {
        if (head === '') {
          const end = chunk.indexOf('\r\n\r\n') + 4;
          head = chunk.toString('latin1', 0, end);
          start = chunk.toString('utf8', end);
          missing = end + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0);
        }
        if ((missing -= chunk.length) > 0) return;
        if (/connection: close/i.test(head)) this.close();
        resolve({ status: Number(head.slice(9, 12)), body: start });
      };
    });
  }

  close(): void {
    this.#socket?.destroy();
    this.#socket = undefined;
  }
}

/** Runs `work` on several connections at once, and closes them. */
export async function onConnections(url: string, count: number, work: (connection: Connection) => Promise<void>) {
  const connections = Array.from({ length: count }, () => new Connection(url));
  try {
    await Promise.all(connections.map(work));
  } finally {
    for (const connection of connections) connection.close();
  }
}
