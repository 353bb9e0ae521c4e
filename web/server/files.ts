// The campaign's files that the page may link to. Nothing else is served, and no link on the disk is followed outside.
import { realpathSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { Router } from 'express';
import { zipCampaign } from '../../app/archive.js';
import type { Inbox } from '../../app/day/inbox.js';
import { SourceLines } from '../../reports/view/source-lines.js';
import { queryText } from './requests.js';

const KEPT = /^(?:(?:sources|logs)\/\w[\w.-]*|report\.(?:html|pdf|xlsx)|results\.json)(?=$|[:/!#])/;
/** A browser may show these. Whatever they hold, it shows them as text or as a picture. */
const SHOWN: Record<string, string> = {
  ...Object.fromEntries(
    ['csv', 'txt', 'log', 'jsonl', 'json', 'yaml', 'xml'].map((ending) => [ending, 'text/plain']),
  ),
  ...{ png: 'image/png', jpg: 'image/jpeg', jpeg: 'image/jpeg' },
};

const EXCERPT_LINES = 200;

export type SourceExcerpt = ReturnType<SourceLines['around']>;

/** The file of a path or of a `file:line`, relative to the campaign's folder. The files of the day have no folder. */
function fileOf(inbox: Inbox, place: string): string | undefined {
  const ofDay = inbox
    .read()
    .files.find(
      ({ name }) => place === name || (place.startsWith(name) && /^[:/!#]/.test(place.slice(name.length))),
    );
  const pack = /^lab-pack\.(pdf|xlsx)$/.test(place) ? join('.inbox', 'out', place) : undefined;
  const path = KEPT.exec(place)?.[0] ?? pack ?? (ofDay && join('.inbox', 'day', ofDay.name));
  try {
    return path && realpathSync(join(inbox.dir, path)).startsWith(realpathSync(inbox.dir) + sep)
      ? path
      : undefined;
  } catch {
    return undefined;
  }
}

export function fileRoutes(inbox: Inbox): Router {
  const routes = Router();
  const { dir } = inbox;
  let lines = { reader: new SourceLines(dir), madeMs: 0 };

  routes.get('/file', (request, response) => {
    const path = fileOf(inbox, queryText(request, 'path'));
    if (!path) return void response.status(404).type('text').send('The campaign has no such file.\n');
    const ending = path.toLowerCase().split('.').at(-1) ?? '';
    if (Object.hasOwn(SHOWN, ending)) response.type(SHOWN[ending] ?? 'text/plain');
    else response.attachment(basename(path));
    response.append('Content-Security-Policy', 'sandbox').sendFile(path, { root: dir, dotfiles: 'allow' });
  });

  const around = (place: string, count: number): SourceExcerpt => {
    const [path, line] = [fileOf(inbox, place), /^[^:]+(:\d+)$/.exec(place)?.[1]];
    if (Date.now() - lines.madeMs > 10_000) lines = { reader: new SourceLines(dir), madeMs: Date.now() };
    return lines.reader.around(path && line && !path.startsWith('logs/') ? path + line : '', count);
  };
  routes.get(
    '/api/line',
    (request, response) => void response.json({ text: around(queryText(request, 'place'), 0).lines[0] }),
  );
  routes.get(
    '/api/lines',
    (request, response) => void response.json(around(queryText(request, 'place'), EXCERPT_LINES)),
  );

  routes.get('/archive', (_, response) => {
    const { name, stream } = zipCampaign(dir);
    stream.once('error', () => response.destroy()).pipe(response.attachment(name));
  });
  return routes;
}
