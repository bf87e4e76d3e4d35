// Reads one file away from the page, which a large workbook would freeze.
import { readFile, type FileAnswer, type FileRequest } from './read-file.js';

export type FileOutcome = FileAnswer | { error: string };

onmessage = async ({ data }: MessageEvent<FileRequest>) => {
  const outcome: FileOutcome = await readFile(data).catch((error: Error) => ({ error: error.message }));
  postMessage(outcome);
};
