import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { scratchFolder } from '../../dev/testing/esc.js';
import { needsShared, sharedPath } from '../../dev/testing/shared.js';
import { loadRequirements, resolveRequirement } from './catalogue.js';

const requirements = loadRequirements();
const ours = (wanted) => requirements.filter(({ document }) => document === wanted);
const idsOf = (document) => ours(document).map(({ id }) => id);
const textOf = (name) => readFileSync(sharedPath('spec', `${name}.txt`), 'utf8').replaceAll('\\_', '_');

describe('our list of requirements, against the documents', needsShared, () => {
  it('has the 66 of the integration document that are not withdrawn', () => {
    const live = [...textOf('class-b-integration').matchAll(/^(NRD_SSB_SE_\w+)\. (?!P\.M\.)/gm)];
    expect(idsOf('integration'))
      .to.eql(live.map(([, id]) => id))
      .and.have.length(66);
  });

  it('has those of the operating modes, each with its mark', () => {
    const KINDS = { E: 'essential', F: 'optional', O: 'alternative' };
    const marked = textOf('scmt-operating-modes').matchAll(
      /^\s*((?:UC|V3A)\d+C?\.[\w-]+|\[Req\. \d+\])\s*\[([EFO])\b/gm,
    );
    expect(ours('operating-modes').map(({ id, kind }) => [id, kind])).to.eql(
      [...marked].map(([, id, mark]) => [id.replace(/[[\] ]/g, ''), KINDS[mark]]),
    );
  });

  it('has those of the SSC signals, with "bis" on the id that comes twice', () => {
    const [, ...parts] = textOf('ssc-fixed-signals').split(/^\[(SSB_\S+)\]$/m);
    const live = parts.filter((_, at) => at % 2 === 0 && !parts[at + 1].includes('Requisito eliminato'));
    expect(idsOf('ssc-signals')).to.eql(live.map((id, at) => (live.indexOf(id) < at ? `${id}bis` : id)));
  });

  it('has those that the revision sheet adds or changes', () => {
    const text = textOf('ssc-revision-133').replace(/\s+/g, '');
    const named = new Set([...text.matchAll(/\[(SSB_[^\]]+)\]/g)].map(([, id]) => id));
    for (const [, id] of text.matchAll(/Eliminarerequisito\[([^\]]+)\]/g)) named.delete(id);
    expect(idsOf('ssc-revision')).to.have.members([...named]);
  });

  it('names, for each that is not implemented, a document that the four refer to', () => {
    const cited = (textOf('class-b-integration') + textOf('scmt-operating-modes')).replace(/\s+/g, '');
    const missing = requirements.filter(({ exemption }) => exemption?.status === 'not-implemented');
    expect(missing).not.to.eql([]);
    for (const { id, exemption } of missing) {
      const [, code = 'no code'] = /\(((?:RFI|DI) [^)]+)\)/.exec(exemption.reason) ?? [];
      expect(cited.includes(code.replaceAll(' ', '')), `${id}: ${code}`).to.equal(true);
    }
  });
});

describe('the catalogue', () => {
  function load(rows, tags) {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'requirements.csv'), `id,document,section,kind,status,reason\n${rows}\n`);
    writeFileSync(join(folder, 'a.feature'), `Feature: A\n${tags}\nScenario: one\n* step 1\n`);
    return () => loadRequirements(folder);
  }

  it('refuses a tag that names no requirement', () => {
    expect(load('R1,integration,2,essential,,', '@R1 @R2')).to.throw(/a\.feature:3: .*"R2"/);
  });

  it('refuses a requirement with neither a scenario nor a reason, or with both', () => {
    expect(load('R1,integration,2,essential,,', '')).to.throw('requirements.csv:2: R1 needs either');
    expect(load('R1,integration,2,essential,not-testable,Hardware.', '@R1')).to.throw('R1 needs either');
  });

  it('finds an id in any letter case, and an SSC id by its end', () => {
    expect(resolveRequirement('uc15.20', requirements).id).to.equal('UC15.20');
    expect(resolveRequirement('SyRS-0121', requirements).id).to.equal('SSB_SSC-STM_CSV&CV-SyRS-0121');
  });
});
