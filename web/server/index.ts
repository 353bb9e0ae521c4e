// The local server of the workbench. It calls the jobs of `app/`, and holds no rule of its own.
import { once } from 'node:events';
import { statSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import express, { type ErrorRequestHandler } from 'express';
import { Inbox } from '../../app/day/inbox.js';
import { CampaignView } from '../../app/view.js';
import { InputError, messageOf } from '../../io/input-error.js';
import { packagePath } from '../../io/package-path.js';
import { dayRoutes } from './day-routes.js';
import { fileRoutes } from './files.js';
import { guard, newToken } from './guard.js';
import { campaignRoutes } from './routes.js';
import { TooLarge } from './uploads.js';
import { witnessRoutes } from './witness-routes.js';

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>esc-check</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/workbench.css">
<script type="module" src="/workbench.js"></script>
<div id="app"></div>
<noscript>The workbench needs scripts. The campaign's report.html can be read without them.</noscript>
</html>
`;

const answerError: ErrorRequestHandler = (error: Error & { status?: number }, _, response, next) => {
  if (response.headersSent) return next(error);
  const status = error instanceof TooLarge ? 413 : error instanceof InputError ? 400 : (error.status ?? 500);
  if (status === 500) console.error(error);
  // The rest of a body that is too large is not read.
  if (status === 413) response.set('Connection', 'close');
  response.status(status).json({ error: messageOf(error) });
};

export interface Workbench {
  /** With the token. */
  address: string;
  close(): void;
}

/** `port` 0 takes any that is free. */
export async function serveWorkbench(folder: string, port = 0): Promise<Workbench> {
  const dir = resolve(folder);
  if (statSync(dir, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new InputError(`${folder}: it is a file, not a campaign folder.`);
  // A mistake in the settings is told at once, in the terminal.
  new CampaignView(folder).settings();
  const [inbox, token] = [new Inbox(dir), newToken()];
  const app = express().disable('x-powered-by').disable('etag').use(guard(token));
  app.get('/', (_, response) => void response.type('html').send(PAGE));
  for (const name of ['workbench.js', 'workbench.css'])
    app.get(`/${name}`, (_, response) =>
      response.sendFile(name, { root: packagePath('dist', 'web', 'pages') }),
    );
  app.use(
    express.json({
      limit: '5mb',
      type: ({ method, headers }) => method !== 'PUT' && headers['content-type'] === 'application/json',
    }),
  );
  app
    .use(fileRoutes(inbox))
    .use('/api/day', dayRoutes(inbox))
    .use('/api/witness', witnessRoutes(inbox))
    .use('/api', campaignRoutes(inbox));
  app.use((_, response) => void response.status(404).json({ error: 'The workbench has no such page.' }));
  app.use(answerError);

  const server = app.listen(port, '127.0.0.1');
  // A large log takes longer to send than Node allows by default.
  server.requestTimeout = 0;
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'another program uses it' : messageOf(error);
    throw new InputError(`Port ${port} cannot be used: ${cause}.`);
  });
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    close: () => server.close().closeAllConnections(),
  };
}
