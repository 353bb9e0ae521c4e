// An archive that we cannot open. It is refused by name, because the text in it could pass for one log.
import { InputError } from '../../io/input-error.js';
import type { Form } from '../form.js';

const SIGNS: Record<string, [offset: number, hex: string]> = {
  tar: [257, '7573746172'],
  '7z': [0, '377abcaf271c'],
  rar: [0, '526172211a07'],
  xz: [0, 'fd377a585a00'],
  bzip2: [4, '314159265359'],
  zstd: [0, '28b52ffd'],
  'twice-packed gzip': [0, '1f8b08'],
};

export const otherArchive: Form<string> = {
  recognise: ({ head }) =>
    Object.entries(SIGNS).find(([, [at, hex]]) => head.toString('hex', at, at + hex.length / 2) === hex)?.[0],
  read(kind, { path }) {
    throw new InputError(`${path}: it is a ${kind} archive; unpack it, and give the folder.`);
  },
};
