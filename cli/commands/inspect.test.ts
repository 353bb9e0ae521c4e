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

  it('accounts for every line of the file', () => {
    const row = (t: number, note: string) => `10:00:0${t};${talk().report(t).hex};${note}\n`;
    const text = `Prova 7\nOra;Dati;Note\n${row(1, '"')}${row(2, '"two\nlines"')};;\n${row(3, '"')}\nFine\n`;
    const { stdout } = esc(['inspect', saved(text)]);
    expect(stdout)
      .to.include('9 in all: 4 read, 2 skipped, 2 empty, 1 within a quoted cell')
      .and.include('radio (3)');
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
