// The campaign: reading it, stating things about it, and the long jobs.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { SchemaObject } from 'ajv';
import { Router } from 'express';
import { saveSettings } from '../../app/campaign.js';
import type { Inbox } from '../../app/day/inbox.js';
import { importMatrix } from '../../app/plan.js';
import { CampaignView, choices, type Choices } from '../../app/view.js';
import type { Settings } from '../../campaign/settings.js';
import type { Language } from '../../core/trace/language.js';
import { InputError } from '../../io/input-error.js';
import type { Home } from '../../reports/view/home.js';
import { DECLARATIONS } from './declarations.js';
import type { JobName } from './job-process.js';
import { runJob } from './jobs.js';
import { among, checked, flag, listOf, object, queryText, text } from './requests.js';
import { receive, uploadId, withUpload, withUploads } from './uploads.js';

/** What the page needs before it can draw anything. It is quick for a campaign of any size. */
export interface Opening {
  name: string;
  settings?: Settings | undefined;
  language: Language;
  isEmpty: boolean;
  keptHome?: Home | undefined;
  hasOtherCampaign: boolean;
  choices: Choices;
}

export type SettingsForm = Parameters<typeof saveSettings>[1];

const SETTINGS = object({
  ...{ applicant: text, statement: among('ic', 'vehicle'), escTypes: listOf(text), vehicle: text, lab: text },
  onBoard: object({ name: text, software: text, genericApplication: text }),
  language: among('en', 'it'),
});
const rules = object({}, { pairGroups: flag, ignore: listOf(among('train-data')) });
/** The jobs that the page may start by itself, each with what it takes. */
const JOB_INPUTS: Partial<Record<JobName, SchemaObject>> = {
  ...{ inspect: object({}), preview: object({}), record: object({}), report: object({}) },
  'lab-pack': object({}, { eventLog: flag }),
  'try-mapping': object({ name: text, mapping: { type: 'object' } }),
  log: object({}, { name: text }),
  'compare-runs': object({ a: text, b: text, rules }),
  'compare-campaigns': object({ rules }),
};

function named<T>(table: Partial<Record<string, T>>, name: string): T {
  const found = Object.hasOwn(table, name) ? table[name] : undefined;
  if (found === undefined) throw new InputError(`The workbench does not know "${name}".`);
  return found;
}

export function campaignRoutes(inbox: Inbox): Router {
  const routes = Router();
  const { dir } = inbox;
  const view = new CampaignView(dir);

  routes.get('/version', (_, response) => {
    const day = statSync(join(inbox.root, 'day.json'), { throwIfNoEntry: false })?.mtimeMs;
    response.json({ campaign: view.version(), day });
  });
  routes.get('/opening', (_, response) => {
    const opening: Opening = {
      ...{
        name: basename(dir),
        settings: view.settings(),
        isEmpty: view.isEmpty(),
        language: view.language(),
        keptHome: view.keptHome(),
      },
      ...{ hasOtherCampaign: existsSync(join(inbox.root, 'other')), choices: choices() },
    };
    response.json(opening);
  });
  routes.get('/home', (_, response) => void response.json(view.home()));
  routes.get('/lists', (_, response) => void response.json(view.lists()));
  routes.get(
    '/run',
    async (request, response) => void response.json(await view.run(queryText(request, 'id'))),
  );

  routes.post('/settings', async (request, response) => {
    await saveSettings(dir, checked<SettingsForm>(SETTINGS, request.body));
    response.json({});
  });
  routes.put('/matrix', async (request, response) => {
    const { warnings } = await withUpload(request, inbox, (path) => importMatrix(path, { out: dir }));
    response.json({ warnings });
  });
  routes.put(
    '/attachment',
    async (request, response) => void response.json({ id: uploadId(await receive(request, inbox)) }),
  );
  routes.post('/declare/:kind', async (request, response) => {
    const [declare, schema] = named(DECLARATIONS, request.params.kind);
    const body = checked<{ attach?: string[] }>(schema, request.body);
    await withUploads(inbox, body.attach, (attach) => declare(dir, { ...body, attach } as never));
    response.json({});
  });

  routes.post('/jobs/:name', (request, response) => {
    const input = checked(named(JOB_INPUTS, request.params.name), request.body);
    inbox.prepare();
    return runJob(response, request.params.name as JobName, input, { dir, cwd: inbox.folder });
  });
  routes.put('/other-campaign', (request, response) =>
    withUpload(request, inbox, (path) =>
      runJob(response, 'add-campaign', { path }, { dir, cwd: dirname(path) }),
    ),
  );
  return routes;
}
