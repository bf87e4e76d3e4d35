// What passes between the page and its web worker.
import type { Requests, Topic } from './backend.js';

/** What `connexion site` writes into the page. */
export interface SiteSettings {
  /** The graph file's address, and its size in bytes. */
  graph: string;
  size: number;
  style?: string;
}

export type ToWorker =
  { site: SiteSettings } | { id: number; topic: Topic; request: Requests[Topic] } | { id: number; cancel: true };

export type FromWorker = { id: number } & ({ done: number } | { answer: unknown } | { error: string });
