// Everything that a person reads has both languages, and none of it comes out garbled.
import { it } from 'node:test';
import { expect } from 'chai';
import type { Problem } from '../../core/judge/problems.js';
import type { Reason } from '../../core/judge/reasons.js';
import { RULE_WORDS, wordsOf } from '../../core/judge/words.js';
import { INDICATIONS } from '../../core/judge/words/indications.js';
import { PROBLEM_WORDS, problemText } from '../../core/judge/words/problems.js';
import { INDICATION_VALUES } from '../../core/trace/site.js';
import { layoutNames, loadLayout } from '../../esc-types/layouts.js';
import { linesOf } from '../../matrix/index.js';
import { availableTests, plansFor } from '../plans.js';
import { CLUES } from '../setup.js';
import { SENTENCES } from '../vocabulary.js';
import { saySentence, sayStored, sayTitle, sayVariant } from './index.js';
import { questionText } from './questions.js';
import { STORED_SENTENCES } from './stored-sentences.js';

const ENGLISH = /\b(the|of|is|and|or|with|not|from|that|before|beyond|shows?|train|driver|undefined|NaN)\b/;

/** Texts that the DMI shows stand in quotes, and stay as they are. */
const unquoted = (text: string): string => text.replace(/"[^"]*"/g, '');

/** The first and the last line of a test differ most. */
const plans = availableTests().flatMap((test) =>
  [...new Set([linesOf(test)[0], linesOf(test).at(-1)])].flatMap((line) =>
    line ? plansFor(test, line) : [],
  ),
);
const statements = [
  ...new Map(
    plans
      .flatMap(({ scriptLines }) =>
        scriptLines.flatMap(({ instruction }) => (instruction?.text === CLUES ? [] : (instruction ?? []))),
      )
      .map((one) => [[one.text, one.details].join(), one]),
  ).values(),
];

it('each sentence of the vocabulary has its Italian', () => {
  expect(SENTENCES.filter((one) => one.it === undefined).map(({ pattern }) => pattern)).to.deep.equal([]);
});

it('each sentence of the features is Italian through and through', () => {
  const said = statements
    .map((one) => saySentence(one, 'it'))
    .flatMap(({ text, details }) => [text, ...details]);
  expect([...new Set(said.filter((text) => ENGLISH.test(unquoted(text))))]).to.deep.equal([]);
});

it('each test, variant and layout has an Italian title', () => {
  const layouts = layoutNames().map((name) => ({ test: name, title: loadLayout(name, []).title }));
  const english = [...plans, ...layouts].filter((one) => sayTitle(one, 'it') === one.title);
  expect(english.map(({ test }) => test)).to.deep.equal([]);
  for (const { variant } of plans) if (variant) expect(sayVariant(variant, 'it')).not.to.match(ENGLISH);
});

it('no question has the words that only the judge needs', () => {
  const asked = statements.filter(({ claim, isAddition, excluded }) => claim && !isAddition && !excluded);
  const texts = (language: 'en' | 'it') =>
    asked.map((one) => questionText([{ ...one, when: { at: '09:14:32' } }], language));
  const garbled =
    /\bthat of\b|\bnot on [A-Z]|\bon [A-Z]{4}\b|beyond \d+ m beyond|\bundefined\b|\(in rehearsal\)|\( *\)|show \?/;
  expect(texts('en').filter((text) => garbled.test(unquoted(text)))).to.deep.equal([]);
  expect(texts('it').filter((text) => ENGLISH.test(unquoted(text)))).to.deep.equal([]);
});

it("a question about an action is a plain question, without our bench's speed", () => {
  const ask = (text: string, details?: string[]): string =>
    questionText([{ text, ...(details && { details }), when: { at: '09:14:32' } }], 'en').slice(13);
  expect(ask('the driver drives at 80 km/h to 150 m before SV2')).to.equal('did the driver drive on?');
  expect(ask('the operator occupies track circuit TC2')).to.equal(
    'did the operator occupy track circuit TC2?',
  );
  expect(ask('the safe connection is released')).to.equal('was the safe connection released?');
  expect(ask('for 5 s the on-board commands no brake')).to.equal(
    'is it true that the on-board commands no brake, for 5 s?',
  );
  expect(ask('the RBC sends message 2', ['63.every NID_BG: not balise group PI5'])).to.equal(
    'did the RBC send message 2 (packet 63 does not name balise group PI5)?',
  );
});

/** It has a value for every key of every rule and of every finding. */
const moment = { time: 12, clock: '09:14:32' };
const SAMPLE = {
  ...{
    ...moment,
    text: 'It does not apply on NOPD.',
    name: 'the MA',
    condition: '"the MA" has M_ACK 1',
    channels: ['dmi'],
  },
  ...{
    doubts: [{ doubt: 'report-too-old' }],
    seen: { ...moment, problems: [{ is: 'dmi-dark' }] },
    cause: moment,
  },
  ...{
    forS: 5,
    limitS: 15,
    side: 'trackside',
    carrier: 'message',
    error: 'L_MESSAGE',
    version: '3.0',
    conditions: [],
    count: 2,
  },
  ...{
    item: 'mode',
    value: 'FS',
    values: ['FS'],
    packets: [15],
    texts: ['X'],
    place: 'SV3',
    that: 'end of authority',
    aheadM: 40,
  },
  ...{
    wanted: '7',
    message: 3,
    id: 1,
    afterS: 3,
    what: 'speed',
    at: { group: 1, offsetM: 250 },
    group: 'PI3',
  },
  ...{ lacks: { nationalSystems: [11] }, reason: 'X' },
};

it('each rule and each finding has both languages', () => {
  const sentence = { text: 'X' };
  for (const rule of Object.keys(RULE_WORDS).filter((id) => id !== 'run-ended' && id !== 'bench-stopped')) {
    const [en, italian] = (['en', 'it'] as const).map((language) =>
      wordsOf({ ...SAMPLE, rule } as Reason, sentence, { language }),
    );
    expect(italian, rule).not.to.equal(en);
    expect(unquoted(italian ?? ''), rule).not.to.match(ENGLISH);
  }
  for (const is of Object.keys(PROBLEM_WORDS))
    expect(
      unquoted(problemText({ ...SAMPLE, name: 'MA', is } as Problem, { language: 'it' })),
      is,
    ).not.to.match(ENGLISH);
});

it('each value that an event log can give has its words', () => {
  expect(Object.keys(INDICATIONS)).to.have.members(Object.keys(INDICATION_VALUES));
  for (const [kind, { values }] of Object.entries(INDICATIONS))
    expect(INDICATION_VALUES[kind], kind).to.include.members(Object.keys(values));
});

it('stored English is Italian where the table knows it, and else stays as it is', () => {
  for (const [english, italian] of STORED_SENTENCES)
    expect(english.match(/\{.*?\}/g) ?? [], english).to.include.members(italian.match(/\{.*?\}/g) ?? []);
  expect(sayStored('Step 3: The source does not show the DMI.', 'it')).to.equal(
    'Step 3: Il log non mostra il DMI.',
  );
  expect(sayStored('Our own remark: so it was.', 'it')).to.equal('Our own remark: so it was.');
});
