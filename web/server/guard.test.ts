import { existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { expect } from 'chai';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { addRun, newCampaign } from '../../campaign/testing/runs.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';
import { openWorkbench } from '../testing/browser.js';

describe("the workbench's server", () => {
  const campaign = newCampaign();
  const run = addRun(campaign, 'MEI_001');
  const secret = join(scratchFolder(), 'secret.txt');
  let workbench, cookie;

  /** Node's own client, since `fetch` would not send another Host. */
  const ask = (path, { method = 'GET', headers = { cookie }, body } = {}) =>
    new Promise((resolve, reject) => {
      const { port } = new URL(workbench.origin);
      const call = request(
        { host: '127.0.0.1', port, path, method, headers, agent: false },
        async (response) => {
          const bytes = Buffer.concat(await response.toArray());
          resolve({ status: response.statusCode, headers: response.headers, text: String(bytes), bytes });
        },
      );
      call.on('error', reject).end(body);
    });
  const post = (path, body, headers = {}) =>
    ask(path, {
      method: 'POST',
      headers: { cookie, 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });

  before(async () => {
    writeFileSync(secret, 'not of the campaign');
    workbench = await openWorkbench(campaign.dir);
    const opened = await ask(`/?token=${workbench.token}`, { headers: {} });
    expect(opened.headers['set-cookie'][0]).to.include('HttpOnly').and.include('SameSite=Strict');
    expect(opened.headers['content-security-policy'])
      .to.include("default-src 'none'")
      .and.not.include('unsafe');
    cookie = opened.headers['set-cookie'][0].split(';')[0];
  });
  after(() => workbench?.stop());

  it('answers nothing without the token or its cookie', async () => {
    for (const path of [
      '/',
      '/workbench.js',
      '/api/home',
      `/file?path=${run.log}`,
      '/archive',
      '/nothing',
      '/?token=',
      `/?token=${'0'.repeat(48)}`,
    ])
      for (const headers of [{}, { cookie: `${cookie}0` }])
        expect((await ask(path, { headers })).status, path).to.equal(401);
    expect((await ask(`/file?path=${run.log}`)).status).to.equal(200);
  });

  it('refuses another Host or Origin, even with the cookie', async () => {
    const note = { run: run.id, by: 'Test engineer', text: 'A note.' };
    for (const headers of [
      { host: 'example.org' },
      { origin: 'http://127.0.0.1:1' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ])
      expect((await post('/api/declare/note', note, headers)).status).to.equal(403);
    expect(campaign.entries()).to.deep.equal([]);
    expect((await post('/api/declare/note', note, { origin: workbench.origin })).status).to.equal(200);
    expect(campaign.entries()).to.have.length(1);
  });

  it('serves and attaches nothing from outside the campaign', async () => {
    symlinkSync(secret, join(campaign.dir, 'logs', 'link.txt'));
    for (const path of [secret, `../../..${secret}`, `logs/../../../..${secret}`, 'logs/link.txt'])
      expect((await ask(`/file?path=${encodeURIComponent(path)}`)).status, path).to.equal(404);
    const note = { run: run.id, by: 'Test engineer', text: 'A note.', attach: [secret] };
    expect((await post('/api/declare/note', note)).status).to.equal(400);
    const names = Object.keys(unzipSync((await ask('/archive')).bytes));
    expect(names.join()).to.include(run.log).and.not.include('link.txt');
  });

  it('writes nothing outside it, whatever a file is called', async () => {
    const { text } = await ask(`/api/attachment?name=${encodeURIComponent('../../../../up.txt')}`, {
      method: 'PUT',
      body: 'x',
    });
    expect(existsSync(join(campaign.dir, '.inbox', 'new', JSON.parse(text).id))).to.equal(true);
    await post('/api/day/mapping', { name: '../../up', mapping: {} });
    expect(readdirSync(join(campaign.dir, 'mappings'))).to.deep.equal(['up.yaml']);
    const body = Buffer.from(zipSync({ '../runs/up.json': strToU8('{}') }));
    expect((await ask('/api/other-campaign?name=other.zip', { method: 'PUT', body })).text).to.include(
      'other.zip: not a readable zip',
    );
  });

  it('refuses at once a file over the limit, and a request of another shape', async () => {
    const large = await ask('/api/day/file?name=huge.csv', {
      method: 'PUT',
      headers: { cookie, 'content-length': 3e9 },
    });
    expect([large.status, large.text]).to.deep.equal([
      413,
      '{"error":"huge.csv: it is larger than the limit of 2 GB."}',
    ]);
    for (const [path, body] of [
      ['/api/declare/note', { run: 7 }],
      ['/api/declare/constructor', {}],
      ['/api/jobs/add', { path: secret }],
      ['/api/settings', []],
    ])
      expect((await post(path, body)).status, path).to.equal(400);
  });

  it('says so if its port is taken, or its folder is a file', () => {
    expect(
      esc(['open', campaign.dir, '--no-browser', '--port', new URL(workbench.origin).port]).stderr,
    ).to.include('another program uses it');
    expect(esc(['open', secret, '--no-browser']).stderr).to.include('not a campaign folder');
  });
});
