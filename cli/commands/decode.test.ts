import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { expect } from 'chai';
import { encodeMessage, encodeTelegram } from '../../core/etcs/index.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';
import { base64, SAFETY, shaped } from '../../logs/testing/frames.js';
import { TELEGRAM } from '../../logs/testing/messages.js';

const INITIATION = '9B028000FA0000007A40';
/** Message 24 of 17 bytes: a packet 99, then packet 66. */
const WITH_UNKNOWN_PACKET = '1804400000004000004C6807BFA1201F09';
const train = { T_TRAIN: 1, NID_ENGINE: 2 };

const telegram = encodeTelegram({
  Q_UPDOWN: 1,
  M_VERSION: 16,
  Q_MEDIA: 0,
  N_PIG: 0,
  N_TOTAL: 0,
  M_DUP: 0,
  M_MCOUNT: 1,
  NID_C: 256,
  NID_BG: 7,
  Q_LINK: 1,
  packets: [
    { NID_PACKET: 41, Q_DIR: 1, Q_SCALE: 2, D_LEVELTR: 45, levels: [{ M_LEVELTR: 3, L_ACKLEVELTR: 0 }] },
    {
      NID_PACKET: 72,
      Q_DIR: 1,
      Q_SCALE: 1,
      Q_TEXTCLASS: 0,
      Q_TEXTDISPLAY: 0,
      D_TEXTDISPLAY: 0,
      M_MODETEXTDISPLAY: 15,
      M_LEVELTEXTDISPLAY: 5,
      L_TEXTDISPLAY: 1,
      T_TEXTDISPLAY: 1,
      M_MODETEXTDISPLAY_END: 0,
      M_LEVELTEXTDISPLAY_END: 3,
      Q_TEXTCONFIRM: 0,
      X_TEXT: 'Velocità\x1b\x9b',
    },
  ],
});

test('several arguments print a tree each, with meanings and harmless texts', () => {
  const { status, stdout } = esc(['decode', telegram, `0x${INITIATION.toLowerCase()}`]);
  expect(status).to.equal(0);
  expect(stdout).to.include('    D_LEVELTR = 45 (450 m)\n    levels[0]\n      M_LEVELTR = 3 (level 2)\n');
  expect(stdout).to.include('X_TEXT = "Velocità\\u001b\\u009b"');
  expect(stdout).to.include('System version: 1.0\n\nMessage 155: ');
});

test('spaced hex is one message, and a doubt about its version is told', () => {
  const hex = encodeMessage({ NID_MESSAGE: 147, ...train, NID_EM: 1, Q_EMERGENCYSTOP: 1 }, '1.0');
  const { stdout } = esc(['decode', ...(hex.match(/../g) ?? [])]);
  expect(stdout).to.include('System version: 2.0, 2.1 (it reads differently in 1.0, 1.1;');
  expect(stdout).to.include('Finding: message 147 lacks packet 0 or 1');
  expect(esc(['decode', hex, '--system-version', '1.0']).stdout).to.include('Q_EMERGENCYSTOP = 1 (rejected)');
});

test('a telegram may be shaped, in 53 digits or in base64, and a message may have its safety layer', () => {
  const json = (...words: string[]) =>
    esc(['decode', '--json', ...words])
      .stdout.trim()
      .split('\n');
  const answers = json(
    TELEGRAM,
    shaped(TELEGRAM),
    TELEGRAM.slice(0, 53),
    base64(TELEGRAM),
    INITIATION,
    SAFETY.data(INITIATION),
  );
  expect(answers).to.deep.equal([...Array(4).fill(answers[0]), answers[4], answers[4]]);
  expect(answers[0]).to.include('["NID_BG",1207]');
  expect(esc(['decode', shaped(TELEGRAM)]).stdout).to.include('the check bits are right');
  const damaged = shaped(TELEGRAM).replace(/(?<=^.{9})./, (digit) => (parseInt(digit, 16) ^ 1).toString(16));
  expect(esc(['decode', damaged]).stderr).to.include('does not agree with its check bits');
});

test('bad hex and bad usage exit with 2 and one sentence', () => {
  const missing = join(scratchFolder(), 'none.jsonl');
  const cases: [string[], string][] = [
    [[INITIATION.slice(0, -2)], 'cannot decode L_MESSAGE at bit 8: it says 10 bytes, but the message has 9.'],
    [[], 'give either hex or --batch FILE.'],
    [['--batch', missing], `${missing}: no such file or folder.`],
  ];
  for (const [args, sentence] of cases)
    expect(esc(['decode', ...args])).to.deep.equal({ status: 2, stdout: '', stderr: `esc: ${sentence}\n` });
});

test('a batch answers every line in order, from a UTF-16 file or standard input', () => {
  const record = { kind: 'radio-train-to-track', systemVersion: '2.0', hex: INITIATION };
  const lines = [
    record,
    { ...record, kind: 'radio-track-to-train' },
    { ...record, systemVersion: 2 },
    { ...record, hex: 'XY' },
    null,
    { hex: WITH_UNKNOWN_PACKET },
  ];
  const input = `${lines.map((line) => JSON.stringify(line)).join('\r\n')}\r\n\r\n{`;
  const file = join(scratchFolder(), 'batch.jsonl');
  writeFileSync(file, `\ufeff${input}`, 'utf16le');
  const { status, stdout } = esc(['decode', '--batch', file]);
  const answers = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(status).to.equal(0);
  expect(answers.map((answer) => Object.keys(answer).join())).to.deep.equal([
    'variables',
    'error',
    'error',
    'error',
    'error',
    'variables,findings',
    'error',
  ]);
  expect(answers[0].variables).to.deep.equal([
    ['NID_MESSAGE', 155],
    ['L_MESSAGE', 10],
    ['T_TRAIN', 256000],
    ['NID_ENGINE', 489],
  ]);
  expect(answers[5].variables[1]).to.deep.equal(['L_MESSAGE', 17]);
  expect(esc(['decode', '--batch', '-'], { input }).stdout).to.equal(stdout);
});
