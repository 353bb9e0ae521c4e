// Talking to the workbench's server.
import type { Progress } from '../../../app/job.js';
import type { Declarations } from '../../server/declarations.js';
import type { JobMessage, JobName, Jobs } from '../../server/job-process.js';

export interface Watching {
  signal?: AbortSignal | undefined;
  onProgress?: (progress: Omit<Progress, 'stage'> & { stage: Progress['stage'] | 'sending' }) => void;
}

export type ResultOf<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

const UNREACHABLE = {
  en: 'The workbench does not answer, so this was not done. Start "esc open" again, and open the address that it prints.',
  it: 'Il programma non risponde, quindi l’operazione non è stata eseguita. Riavvia "esc open" e apri l’indirizzo che stampa.',
};

export const unreachable = (): string => UNREACHABLE[document.documentElement.lang === 'it' ? 'it' : 'en'];

const linesOf = (text: string): string[] => text.slice(0, text.lastIndexOf('\n')).split('\n');

/** XMLHttpRequest is used because `fetch` cannot tell how much of a file has been sent. */
function request(
  method: string,
  path: string,
  body: object | undefined,
  { signal, onProgress }: Watching,
): Promise<string> {
  return new Promise((resolve, reject) => {
    const call = new XMLHttpRequest();
    call.open(method, `/api/${path}`);
    if (body instanceof File) {
      call.upload.onprogress = ({ loaded, total }) =>
        onProgress?.({ stage: 'sending', done: loaded, total, file: body.name });
    } else if (body) call.setRequestHeader('Content-Type', 'application/json');
    call.onprogress = () => {
      const last = call.responseText.length < 1e6 ? linesOf(call.responseText).at(-1) : undefined;
      if (last?.startsWith('{"progress"'))
        onProgress?.((JSON.parse(last) as { progress: Progress }).progress);
    };
    call.onload = () => {
      if (call.status < 300) return resolve(call.responseText);
      const isJson = call.getResponseHeader('Content-Type')?.includes('json');
      reject(new Error(isJson ? (JSON.parse(call.responseText) as { error: string }).error : unreachable()));
    };
    call.onerror = call.onabort = () => reject(new Error(unreachable()));
    signal?.addEventListener('abort', () => call.abort());
    call.send(body instanceof File ? body : JSON.stringify(body));
  });
}

export async function send<T = object>(
  method: string,
  path: string,
  body?: object,
  watching: Watching = {},
): Promise<T> {
  return JSON.parse(await request(method, path, body, watching)) as T;
}

export const get = <T>(path: string, signal?: AbortSignal): Promise<T> =>
  send('GET', path, undefined, { signal });

async function resultIn<T>(answer: Promise<string>): Promise<T> {
  const message = JSON.parse(linesOf(await answer).at(-1) ?? '') as JobMessage;
  if ('result' in message) return message.result as T;
  throw new Error('error' in message ? message.error : unreachable());
}

export const job = <Name extends JobName>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  watching: Watching,
): Promise<ResultOf<Name>> => resultIn(request('POST', `jobs/${name}`, input, watching));

/** The server refuses the same size. */
const MAX_UPLOAD_BYTES = 2e9;

export function uploadPath(path: string, { name, size }: File): string {
  const tooLarge =
    document.documentElement.lang === 'it'
      ? 'supera il limite di 2 GB'
      : 'it is larger than the limit of 2 GB';
  if (size > MAX_UPLOAD_BYTES) throw new Error(`${name}: ${tooLarge}.`);
  return `${path}?name=${encodeURIComponent(name)}`;
}

/** Sends a file on which a job is then done. */
export const uploadFor = <T>(path: string, file: File, watching: Watching): Promise<T> =>
  resultIn(request('PUT', uploadPath(path, file), file, watching));

/** Sends files that a statement is to keep, and gives their ids. */
export const attached = (files: readonly File[]): Promise<string[]> =>
  Promise.all(
    files.map(async (file) => (await send<{ id: string }>('PUT', uploadPath('attachment', file), file)).id),
  );

export const declare = <Kind extends keyof Declarations>(
  kind: Kind,
  body: Declarations[Kind],
): Promise<object> => send('POST', `declare/${kind}`, body);
