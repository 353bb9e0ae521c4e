import { describe, it } from 'node:test';
import { expect } from 'chai';
import { LANGUAGES } from '../../trace/language.js';
import { DEPARTURES, RULE_IDS } from '../rules.js';
import { FINDINGS } from './findings.js';
import { findingText, interventionText } from './index.js';
import { CAUSES, OBSTACLES, TERMS } from './terms.js';

const placeholders = (text) => (text.match(/\{[^}]*\}/g) ?? []).sort();

describe('the words of the audit', () => {
  it('has a sentence for every rule in every language, with the same values in each', () => {
    for (const rule of [...RULE_IDS, ...Object.keys(DEPARTURES)]) {
      for (const language of LANGUAGES)
        expect(FINDINGS[rule]?.[language], `${rule} ${language}`).to.match(/^\S.*\.$/);
      expect(FINDINGS[rule].it, rule).to.not.equal(FINDINGS[rule].en);
      expect(placeholders(FINDINGS[rule].it), rule).to.deep.equal(placeholders(FINDINGS[rule].en));
    }
  });

  it('has every term, cause and obstacle in every language', () => {
    for (const [name, words] of Object.entries({ ...TERMS, ...CAUSES, ...OBSTACLES }))
      expect(Object.keys(words), name).to.have.members([...LANGUAGES]);
  });

  it('fills in the values, translates the terms, and counts the repeats', () => {
    const finding = {
      rule: 'brake-cause',
      count: 3,
      values: { brake: 'emergency', mode: 'FS', speedKmh: 80.5 },
    };
    expect(findingText(finding, 'en')).to.equal(
      'The on-board commanded the emergency brake in mode FS at 80.5 km/h, and the log shows no cause for it. This happened 3 times.',
    );
    expect(findingText({ ...finding, count: 1 }, 'it')).to.equal(
      'Il SSB ha comandato la frenatura di emergenza in modo FS a 80,5 km/h, e il log non ne mostra la causa.',
    );
    expect(interventionText({ kind: 'service', cause: 'trip' })).to.equal(
      'Service brake, because the train was tripped.',
    );
  });

  it("leaves a log's own text as it is, and words a rule of a later release", () => {
    const values = { what: 'texts', name: '{seen} $& constructor', seen: 'shown', reference: 'absent' };
    expect(findingText({ rule: 'replay-display', count: 1, values })).to.include('"{seen} $& constructor"');
    expect(findingText({ rule: 'toString', count: 1, values: {} })).to.equal('The rule toString is broken.');
  });
});
