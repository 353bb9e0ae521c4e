// Windows is simulated: these tests show what cmd.exe is given, and not what it does with it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { scratchFolder } from '../../dev/testing/esc.js';
import { launchOf } from './batch-file.js';
import { processWire } from './process.js';

const root = scratchFolder();
function file(name: string, content = '') {
  const path = join(root, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode: 0o755 });
  return path;
}
const batch = file('R&D (x86)/evc.BAT');
const onWindows = (program: string, ...args: string[]) =>
  launchOf(program, args, 'win32', { SystemRoot: root, PATH: join(root, 'bin') });

describe('a batch file after exec:', () => {
  it('is started through cmd.exe, with each word held together', () => {
    expect(onWindows(batch, '--rack', '2', 'a=b', '', 'C:\\My Logs\\')).to.deep.equal({
      program: join(root, 'System32', 'cmd.exe'),
      args: ['/d', '/v:off', '/s', '/c', `""${batch}" --rack 2 "a=b" "" "C:\\My Logs\\\\""`],
      options: { windowsVerbatimArguments: true, detached: false },
    });
  });

  it('is found on PATH without its ending, unless a program of that name comes first', () => {
    const [npx] = [file('bin/npx.cmd'), file('bin/npx'), file('bin/evc.cmd'), file('bin/evc.exe')];
    expect(onWindows('npx', 'adapter').args.at(-1)).to.equal(`""${npx}" adapter"`);
    expect(onWindows('evc', 'a&b')).to.deep.equal({ program: 'evc', args: ['a&b'], options: {} });
  });

  it('is refused with a word that cmd.exe would act on, or if it does not exist', () => {
    for (const word of ['a&b', 'a|b', '>out', '<in', '50%', 'a!', 'a^', 'a"b', 'a\nb'])
      expect(() => onWindows(batch, word), word).to.throw('would not pass');
    expect(() => onWindows(file('100%/evc.cmd'))).to.throw('would not pass "%"');
    expect(() => onWindows('missing.cmd')).to.throw('cannot run missing.cmd: no such file');
  });

  it('is an ordinary program on other systems', () => {
    expect(launchOf(batch, ['a&b'], 'linux')).to.deep.equal({ program: batch, args: ['a&b'], options: {} });
  });

  it(
    'gets the pipes of the adapter',
    { skip: process.platform === 'win32' && 'it needs sh' },
    async (test) => {
      file('System32/cmd.exe', '#!/bin/sh\nread -r line\nprintf "%s|" "$@" "$line"\n');
      const { platform, env } = process;
      test.after(() =>
        Object.defineProperties(process, { platform: { value: platform }, env: { value: env } }),
      );
      Object.defineProperties(process, {
        platform: { value: 'win32' },
        env: { value: { ...env, SystemRoot: root } },
      });
      const wire = await processWire(batch, ['--rack', '2']);
      const printed = text(wire.incoming);
      wire.outgoing.write('hello\n');
      await wire.cut(true);
      expect(await printed).to.equal(`/d|/v:off|/s|/c|""${batch}" --rack 2"|hello|`);
    },
  );
});
