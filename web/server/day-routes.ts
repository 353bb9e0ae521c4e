// The files of a day, from the upload to the record.
import { dirname } from 'node:path';
import { Router } from 'express';
import type { Day, Inbox } from '../../app/day/inbox.js';
import { mappingForm, mappingNames, saveMapping } from '../../app/day/mappings.js';
import type { Mapping } from '../../logs/mapping.js';
import { runJob } from './jobs.js';
import { among, checked, flag, listOf, object, queryText, text } from './requests.js';
import { withUpload } from './uploads.js';

export interface DayState extends Day {
  mappings: string[];
}

/** An empty text or `null` removes a value. `first` is the log whose clock the rows use. */
export type DayChanges = Partial<Pick<Day, 'line' | 'environment' | 'mapping' | 'reading'>> & {
  rows?: Day['rows'] | null;
  first?: string;
};

const cells = Object.fromEntries(
  ['test', 'variant', 'date', 'start', 'end', 'line', 'environment', 'remark'].map((name) => [name, text]),
);
const CHANGES = object(
  {},
  {
    ...{ line: text, environment: among('lab', 'line'), mapping: text, first: text },
    rows: { ...listOf(object(cells, { isGuess: flag })), type: ['array', 'null'] },
    reading: object(
      {},
      {
        engine: { type: 'integer' },
        dates: among('day-first', 'month-first'),
        timeZone: text,
        sort: flag,
        skipUnreadable: flag,
      },
    ),
  },
);
const MAPPING = object({ name: text, mapping: { type: 'object' } });

export function dayRoutes(inbox: Inbox): Router {
  const routes = Router();
  const state = (): DayState => ({ ...inbox.read(), mappings: mappingNames(inbox.dir) });

  routes.get('/', (_, response) => void response.json(state()));
  routes.patch('/', (request, response) => {
    const { first, ...changes } = checked<DayChanges>(CHANGES, request.body);
    const files = inbox.read().files.toSorted((a, b) => Number(b.name === first) - Number(a.name === first));
    inbox.update({
      files,
      ...Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, value || undefined])),
    });
    response.json(state());
  });
  routes.delete('/', (_, response) => (inbox.clear(), void response.json(state())));
  routes.delete(
    '/file',
    (request, response) => (inbox.remove(queryText(request, 'name')), void response.json(state())),
  );
  routes.put('/file', (request, response) =>
    withUpload(request, inbox, (path) =>
      runJob(response, 'add', { path }, { dir: inbox.dir, cwd: dirname(path) }),
    ),
  );
  routes.get(
    '/mapping',
    async (request, response) => void response.json(await mappingForm(inbox, queryText(request, 'name'))),
  );
  routes.post('/mapping', (request, response) => {
    const { name, mapping } = checked<{ name: string; mapping: Mapping }>(MAPPING, request.body);
    saveMapping(inbox, name, mapping);
    response.json(state());
  });
  return routes;
}
