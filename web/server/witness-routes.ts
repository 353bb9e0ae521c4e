// The questions to witnesses, and their answers.
import { basename, dirname } from 'node:path';
import { Router } from 'express';
import type { Inbox } from '../../app/day/inbox.js';
import {
  answerWitnessQuestions,
  exportWitnessSheet,
  importWitnessSheet,
  witnessQuestions,
  type WitnessAnswer,
  type WitnessQuestions,
} from '../../app/witness.js';
import type { Role } from '../../campaign/witness-questions.js';
import { ROLE_WORDS } from '../../reports/questions.js';
import { checked, flag, listOf, object, queryText, text } from './requests.js';
import { withUpload, withUploads } from './uploads.js';

export interface WitnessState extends WitnessQuestions {
  roles: Record<Role, string>;
}

const ANSWER = object({ id: text, seen: flag, by: text }, { remark: text, name: text, attach: listOf(text) });

export function witnessRoutes(inbox: Inbox): Router {
  const routes = Router();
  const { dir } = inbox;
  routes.get('/', (_, response) => {
    const open = witnessQuestions(dir);
    response.json({ ...open, roles: ROLE_WORDS[open.language] } satisfies WitnessState);
  });
  routes.post('/', async (request, response) => {
    const { attach, ...answer } = checked<WitnessAnswer & { attach?: string[] }>(ANSWER, request.body);
    await withUploads(inbox, attach, (paths) => answerWitnessQuestions(dir, [answer], { attach: paths }));
    response.json({});
  });
  routes.get('/sheet', async (_, response) => {
    const path = inbox.stagingPath('witness-sheet.xlsx');
    response.once('close', () => inbox.discard(path));
    await exportWitnessSheet(dir, path);
    response.attachment(basename(path)).sendFile(basename(path), { root: dirname(path) });
  });
  routes.put('/sheet', async (request, response) => {
    const by = queryText(request, 'by') || undefined;
    const { recorded, known, blank } = await withUpload(request, inbox, (path) =>
      importWitnessSheet(dir, path, by),
    );
    response.json({ recorded, known, blank });
  });
  return routes;
}
