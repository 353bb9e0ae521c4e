// The manual must work as written: its first commands are run, and its links are followed.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { it } from 'node:test';
import { expect } from 'chai';
import { packagePath } from '../io/package-path.js';
import { escCommand, scratchFolder } from './testing/esc.js';

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

const read = (page: string): string => readFileSync(packagePath(page), 'utf8');

const blocksOf = (page: string, language: string): string[] =>
  [...read(page).matchAll(FENCED)].flatMap(([, found, body = '']) => (found === language ? body : []));

/** `npm run test:package` covers the installation, so the `npm` commands are left out. */
const commandsOf = (page: string): string[] =>
  blocksOf(page, 'sh')
    .flatMap((block) => block.replaceAll('\\\n', '').split('\n'))
    .filter((command) => command !== '' && !command.startsWith('npm '));

/** Runs a page's commands beside a copy of the sample day. Each must exit with 0, or as its `# exits N` says. */
function follow(page: string): { cwd: string; printed: string } {
  const cwd = scratchFolder();
  cpSync(packagePath('examples', 'lab-day'), join(cwd, 'examples', 'lab-day'), { recursive: true });
  const env = { ...process.env, ESC_NODE: process.execPath, ESC_SCRIPT: escCommand[0] };
  const commands = commandsOf(page);
  expect(commands, page).to.have.length.above(0);
  let printed = '';
  for (const command of commands) {
    const script = `esc() { "$ESC_NODE" "$ESC_SCRIPT" "$@"; }\n${command}`;
    const { status, stdout, stderr } = spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' });
    expect(status, `${command}\n${stdout}${stderr}`).to.equal(
      Number(/# exits (\d+)/.exec(command)?.[1] ?? 0),
    );
    printed += stdout;
  }
  return { cwd, printed };
}

it('the tutorial prints what it shows, and ends in a report', () => {
  const { cwd, printed } = follow('docs/tutorial.md');
  for (const line of blocksOf('docs/tutorial.md', 'text').flatMap((block) => block.split('\n')))
    expect(printed).to.include(line);
  expect(printed).to.include('2 of 25 tests settled');
  expect(readdirSync(join(cwd, 'tutorial'))).to.include.members(['report.html', 'report.pdf', 'report.xlsx']);
});

it('the commands of the lab-day guide work as written', () => {
  const { printed } = follow('docs/guides/lab-day.md');
  expect(printed).to.match(/Was DIT_001 attempted at \S+ 09:11:47/);
});

const proseOf = (page: string): string => read(page).replace(FENCED, '');

/** The anchors as GitHub makes them. A heading that comes again gets a number. */
function anchorsOf(page: string): string[] {
  const names = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return names.map((name, index) => {
    const earlier = names.slice(0, index).filter((other) => other === name).length;
    return earlier === 0 ? name : `${name}-${earlier}`;
  });
}

function resolves(page: string, link: string): boolean {
  const [path = '', anchor] = link.split('#');
  const target = path === '' ? page : join(dirname(page), path);
  return existsSync(packagePath(target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

it('every relative link and anchor in the README and the manual resolves', () => {
  const pages = readdirSync(packagePath('docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name));
  const broken = ['README.md', ...pages].flatMap((page) =>
    [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)]
      .map(([, link = '']) => link)
      .filter((link) => !/^[a-z]+:/.test(link) && !resolves(page, link))
      .map((link) => `${page}: ${link}`),
  );
  expect(broken, broken.join(', ')).to.deep.equal([]);
});
