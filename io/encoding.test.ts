import { test } from 'node:test';
import { expect } from 'chai';
import iconv from 'iconv-lite';
import { decoderFor, decodeText } from './encoding.js';

const windows = (text) => iconv.encode(text, 'windows-1252');

function inPieces(bytes, size) {
  const decoder = decoderFor(bytes);
  let text = '';
  for (let at = 0; at < bytes.length; at += size) text += decoder.write(bytes.subarray(at, at + size));
  return text + (decoder.end() ?? '');
}

const TEXT = 'Forlì «PERCHÉ» 5 €\r\nCantù\rCittà';

const FILES = {
  'UTF-8': Buffer.from(TEXT),
  'UTF-8 with a mark': iconv.encode(TEXT, 'utf8', { addBOM: true }),
  'UTF-16': iconv.encode(TEXT, 'utf16le', { addBOM: true }),
  'Windows-1252': windows(TEXT),
  'UTF-8 with one line from Windows': Buffer.concat([
    Buffer.from('Forlì «PERCHÉ» 5 €\r\n'),
    windows('Cantù\r'),
    Buffer.from('Città'),
  ]),
  'Windows-1252 that goes on in UTF-8': Buffer.concat([
    windows('Forlì «PERCHÉ» 5 €\r\n'),
    Buffer.from('Cantù\rCittà'),
  ]),
};

for (const [name, bytes] of Object.entries(FILES)) {
  test(`${name} reads the same wherever it is cut`, () => {
    expect(decodeText(bytes)).to.equal(TEXT);
    for (let size = 1; size < bytes.length; size++) expect(inPieces(bytes, size)).to.equal(TEXT);
  });
}

test('a line of megabytes is given out before it ends, with its characters whole', () => {
  const text = '€'.repeat(1_000_000);
  const bytes = Buffer.from(text);
  expect(decoderFor(bytes).write(bytes).length).to.equal(text.length - 1);
  expect(inPieces(bytes, 65_536) === text).to.equal(true);
});
