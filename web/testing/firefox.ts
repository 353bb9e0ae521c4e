// Debian's Firefox through its own remote protocol, since Playwright needs a Firefox of its own making.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { scratchFolder } from '../../dev/testing/esc.js';
import { needsTool, toolPath } from '../../reports/testing/sample.js';

const NAMES = ['firefox-esr', 'firefox'];

export const needsFirefox = needsTool(...NAMES);

export async function launchFirefox() {
  const profile = scratchFolder();
  const portFile = join(profile, 'MarionetteActivePort');
  writeFileSync(join(profile, 'user.js'), 'user_pref("marionette.port", 0);\n');
  const child = spawn(toolPath(...NAMES), ['--headless', '--marionette', '--profile', profile], {
    stdio: 'ignore',
    env: { ...process.env, HOME: profile },
  });
  while (!existsSync(portFile) || readFileSync(portFile, 'utf8') === '') {
    if (child.exitCode !== null) throw new Error('Firefox has not started.');
    await pause(100);
  }
  const socket = connect(Number(readFileSync(portFile, 'utf8')), '127.0.0.1');
  const chunks = socket[Symbol.asyncIterator]();
  let held = Buffer.alloc(0);

  /** A message is its length in bytes, a colon, and JSON. */
  async function receive() {
    for (;;) {
      const start = held.indexOf(':') + 1;
      const end = start + Number(held.subarray(0, start - 1));
      if (start > 0 && held.length >= end) {
        const message = JSON.parse(held.subarray(start, end));
        held = held.subarray(end);
        return message;
      }
      held = Buffer.concat([held, (await chunks.next()).value]);
    }
  }

  async function send(command, values) {
    const json = JSON.stringify([0, 0, `WebDriver:${command}`, values]);
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(`${command}: ${error.message}`);
    return result?.value;
  }

  await receive();
  await send('NewSession', { timeouts: { implicit: 90_000 } });
  const find = async (value) => Object.values(await send('FindElement', { using: 'css selector', value }))[0];
  return {
    go: (url) => send('Navigate', { url }),
    click: async (selector) => send('ElementClick', { id: await find(selector) }),
    textOf: async (selector) => send('GetElementText', { id: await find(selector) }),
    close: () => (socket.destroy(), child.kill(), once(child, 'close')),
  };
}
