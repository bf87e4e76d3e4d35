import { refusalAnswer, type Answer } from '../answer.js';
import { ENDPOINTS, type EndpointName } from '../api/endpoints.js';
import { streetsTask, tileTask } from '../api/map.js';
import { osrmTask } from '../osrm/services.js';
import { refusalFor } from '../refusal.js';
import type { Service } from '../service.js';
import type { Control, Lane, Task } from './task.js';

/** A request as it came, which any thread can read. */
export type Job =
  | { kind: 'osrm'; url: string; body?: Uint8Array }
  | { kind: 'api'; endpoint: EndpointName; body?: Uint8Array }
  | { kind: 'tile' | 'streets'; url: string; body?: undefined };

/** The answer, or the lane that the job must be handed to. */
export type Outcome = Answer | Lane;

/** Bytes that take about a millisecond to read. A longer request is read by a thread. */
const READ_ON_THE_SPOT = 32_000;

export function sizeOf(job: Job): number {
  return ('url' in job ? job.url.length : 0) + (job.body?.length ?? 0);
}

function taskOf(service: Service, job: Job): Task {
  if (job.kind === 'osrm') return osrmTask(service, job.url, job.body);
  if (job.kind === 'api') return ENDPOINTS[job.endpoint].read(service, job.body);
  return job.kind === 'tile' ? tileTask(service, job.url) : streetsTask(service, job.url);
}

/** Does a job if it belongs where this is called: in a lane, or on the event loop if `here` is null. Never throws. */
export function perform(service: Service, job: Job, here: Lane | null, control: Control): Outcome {
  if (here === null && sizeOf(job) > READ_ON_THE_SPOT) return 'quick';
  try {
    control.checkWanted();
    const task = taskOf(service, job);
    return task.lane === null || task.lane === here ? task.run(control) : task.lane;
  } catch (error) {
    return refusalAnswer(refusalFor(error));
  }
}
