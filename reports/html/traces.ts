// The page carries the trace of each run, compressed, and unpacks it when the run is opened.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { sha256 } from '../../campaign/files.js';
import type { StoredRun } from '../../campaign/records.js';

export const pack = (data: string | Buffer): string => gzipSync(data, { level: 3 }).toString('base64');

/** There is none if the file is changed or missing. */
export function readTrace(dir: string, { log, logSha256 }: StoredRun): Buffer | undefined {
  try {
    const content = readFileSync(join(dir, log));
    return sha256(content) === logSha256 ? content : undefined;
  } catch {
    return undefined;
  }
}
