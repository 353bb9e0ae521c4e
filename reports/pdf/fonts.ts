// Which font draws which character.
//
// Roboto comes with the package and covers Latin, Greek and Cyrillic. Other characters are looked for in the fonts of the
// system. Characters are set one by one from left to right, which would be wrong for a script that joins or reorders its
// letters, such as Arabic, Hebrew or Devanagari. Those, and all that no font has, are printed as their code: [U+05D0].
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A font's file and, if that holds several fonts, the PostScript name of the one to use. */
export type FontFile = readonly [path: string, name?: string];

/** pdfkit's object for an embedded font. Its typings leave it out, so pdfkit's version is pinned. */
export interface Face {
  id: string;
  font: { hasGlyphForCodePoint(code: number): boolean };
  encode(text: string): [codes: string[], positions: { advanceWidth: number }[]];
  ref(): unknown;
}

export interface Glyph {
  face: Face;
  /** In hex, as it stands in a page. */
  code: string;
  /** For a font size of 1. */
  width: number;
}

export function robotoPath(weight: 'Regular' | 'Medium'): string {
  const folder = dirname(createRequire(import.meta.url).resolve('pdfmake/package.json'));
  return join(folder, 'fonts', 'Roboto', `Roboto-${weight}.ttf`);
}

const windowsFont = (file: string): string => join(process.env.SystemRoot ?? 'C:\\Windows', 'Fonts', file);

const SYSTEM_FONTS: readonly FontFile[] = [
  ['/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf'],
  ['/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc', 'NotoSansCJKsc-Regular'],
  ['/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf'],
  [windowsFont('segoeui.ttf')],
  [windowsFont('msyh.ttc'), 'MicrosoftYaHei'],
  [windowsFont('malgun.ttf')],
  [windowsFont('seguisym.ttf')],
  ['/System/Library/Fonts/Supplemental/Arial Unicode.ttf'],
];

const SET_ONE_BY_ONE =
  /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Common}\uac00-\ud7a3]/u;
/** Controls, invisible characters, and accents that have no letter of their own. */
const NO_SHAPE = /[\p{C}\p{M}\p{Zl}\p{Zp}]/u;
/** The report's own arrow is not in Roboto, and must not depend on the system. */
const SPELT_OUT: Record<string, string> = { '→': '->', '\t': ' ' };

const standIn = (code: number): string => `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;

export class Fonts {
  /** The codes that were printed in place of characters. */
  readonly standIns = new Set<string>();
  private readonly known = [new Map<string, Glyph[]>(), new Map<string, Glyph[]>()] as const;
  private readonly faces = new Map<FontFile, Face | undefined>();
  private readonly roboto = [[robotoPath('Regular')], [robotoPath('Medium')]] as const;

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly fallbacks = SYSTEM_FONTS,
  ) {}

  glyphsOf(character: string, bold: boolean): Glyph[] {
    const known = this.known[bold ? 1 : 0];
    let glyphs = known.get(character);
    if (!glyphs) known.set(character, (glyphs = this.find(character, bold)));
    return glyphs;
  }

  private find(character: string, bold: boolean): Glyph[] {
    const spell = (text: string): Glyph[] => [...text].flatMap((one) => this.glyphsOf(one, bold));
    const spelt = SPELT_OUT[character];
    if (spelt) return spell(spelt);
    const point = character.codePointAt(0) ?? 0;
    if (SET_ONE_BY_ONE.test(character) && !NO_SHAPE.test(character)) {
      for (const file of [this.roboto[bold ? 1 : 0], ...this.fallbacks]) {
        const face = this.open(file);
        if (!face?.font.hasGlyphForCodePoint(point)) continue;
        const [codes, positions] = face.encode(character);
        return codes.map((code, at) => ({ face, code, width: (positions[at]?.advanceWidth ?? 0) / 1000 }));
      }
    }
    this.standIns.add(standIn(point));
    return spell(standIn(point));
  }

  private open(file: FontFile): Face | undefined {
    if (!this.faces.has(file)) this.faces.set(file, this.load(file));
    return this.faces.get(file);
  }

  private load(file: FontFile): Face | undefined {
    const [path, name] = file;
    const isOurs = this.fallbacks.every((other) => other !== file);
    if (!isOurs && !existsSync(path)) return undefined;
    try {
      const document = name ? this.document.font(path, name) : this.document.font(path);
      return (document as unknown as { _font: Face })._font;
    } catch (error) {
      if (isOurs) throw error;
      // A font of the system that cannot be read is as good as none, and the report then warns.
      return undefined;
    }
  }
}
