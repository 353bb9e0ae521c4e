import { describe, it } from 'node:test';
import { expect } from 'chai';
import { saved } from '../../logs/testing/files.js';
import { talk } from '../../logs/testing/messages.js';
import { esc } from '../../dev/testing/esc.js';

describe('esc inspect', () => {
  const log = saved(
    `Prova 7\nOra;Evento;Dati\n10:00:00;Modo FS;\n10:00:01;;${talk().report(1).hex}\n10:00:02;;1,8E+21\n`,
  );

  it('says what it detected, and what it skipped and why', () => {
    const { status, stdout } = esc(['inspect', log]);
    expect(status).to.equal(0);
    for (const part of [
      'UTF-8 text with semicolons',
      'hex: Dati',
      'NID_ENGINE 70431',
      '(line 1): titles',
      '(line 3): no message',
      '(line 5): a spreadsheet',
    ])
      expect(stdout).to.include(part);
  });

  it('drafts a mapping that needs only its meanings', () => {
    const draft = esc(['inspect', log, '--draft-mapping']).stdout;
    const mapping = saved(draft.replace('Modo FS: ignore', 'Modo FS: mode FS'), 'mapping.yaml');
    expect(JSON.parse(esc(['inspect', log, '--mapping', mapping, '--json']).stdout).events).to.deep.equal({
      dmi: 1,
      radio: 1,
    });
  });
});
