import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../io/input-error.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { readSurvey } from './survey.js';
import { parseTraceLines, readTraceFile } from './trace-file.js';

const header = {
  kind: 'header',
  format: 1,
  line: 'NOPD',
  systemVersion: '2.1',
  onBoard: { name: 'x' },
  environment: 'lab',
};
const radio = { t: 1, kind: 'radio', from: 'SSB', to: 'RBC', hex: '9c02800ff4c18044c7c0' };
const parse = (...lines) =>
  parseTraceLines(
    lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line))),
    'a.jsonl',
  );

function saved(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

test('a trace saved by Windows reads like a clean one', () => {
  const text = `\ufeff${JSON.stringify(header)}\r\n\r\n${JSON.stringify(radio)}\r\n`;
  for (const encoding of ['utf8', 'utf16le']) {
    const path = saved('a.jsonl', Buffer.from(text, encoding));
    expect(readTraceFile(path).events).to.deep.equal([{ ...radio, at: `${path}:3` }]);
  }
});

test('a header that does not say what it observes promises only the air gap', () => {
  expect(parse(header).header.observes).to.deep.equal(['radio', 'balise']);
});

test('a broken trace is refused with its line and the cause', () => {
  const refused = (message, ...lines) => expect(() => parse(...lines)).to.throw(InputError, message);
  refused('a.jsonl: the file is empty');
  refused('a.jsonl:1: a trace has one header', radio);
  refused('a.jsonl:1: this trace has format 2', { ...header, format: 2 });
  refused('a.jsonl:2: not valid JSON', header, '{"t": 1, "ki');
  refused('a.jsonl:2: unknown kind "radios"; the nearest is "radio"', header, { ...radio, kind: 'radios' });
  refused('a.jsonl:2: to: unknown value "RCB"', header, { ...radio, to: 'RCB' });
  refused('a.jsonl:2: dmi: "buttons" is missing', header, { t: 0, kind: 'dmi', dmi: {} });
  refused('a.jsonl:3: the time goes back', header, radio, { ...radio, t: 0 });
});

test("a user's survey is read, and a mistake in it is pointed at", () => {
  const groups = 'baliseGroups:\n  PI1: { atM: 990, ids: [4194305] }\n';
  expect(readSurvey(saved('s.yaml', `places:\n  SV1: 1000\n${groups}`)).places).to.deep.equal({ SV1: 1000 });
  expect(() => readSurvey(saved('s.yaml', `${groups}plases: {}\n`))).to.throw(
    /s.yaml:3: plases: unknown key "plases"; the nearest is "places"/,
  );
});
