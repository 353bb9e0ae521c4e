import { it } from 'node:test';
import { expect } from 'chai';
import { blankCab, checkMeaning, meaningOf } from './meanings.js';
import { valuesOf } from './trackside-meanings.js';

function eventOf(sentence: string) {
  const meaning = meaningOf(sentence);
  return meaning.event(meaning.value, blankCab());
}

it('an indication keeps a name with spaces, and the longer of two kinds wins', () => {
  expect(eventOf('trackside signal PROT NO on sight')).to.include({
    item: 'signal PROT NO',
    value: 'on sight',
  });
  expect(eventOf('trackside train position valid')).to.include({ item: 'train position', value: 'valid' });
  expect(eventOf('trackside MA PROT NO + 31 m')).to.include({ item: 'MA', value: 'PROT NO + 31 m' });
  expect(eventOf('operator releases route 04')).to.include({ command: 'release route', signal: '04' });
});

it('a meaning that names no indication, or no value of it, is refused with the mapping', () => {
  expect(() => checkMeaning('Segnale * rosso', 'trackside sgnal * stop')).to.throw('indication');
  expect(() => checkMeaning('Segnale S1 rosso', 'trackside signal S1 red')).to.throw('stop, clear, on sight');
  expect(() => checkMeaning('Segnale * rosso', 'trackside signal * red')).to.throw('stop, clear, on sight');
  expect(() => checkMeaning('Segnale', 'trackside signal * stop')).to.throw('the words have none');
});

it('a mapping tells which values its log can have', () => {
  const meanings = ['signal * stop', 'route * free', 'MA *', 'MA none', 'crossing *'];
  expect(['signal', 'MA', 'crossing'].map((kind) => valuesOf(kind, meanings))).to.deep.equal([
    ['stop'],
    ['*', 'none'],
    ['*'],
  ]);
});
