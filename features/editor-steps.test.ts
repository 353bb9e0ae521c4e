// What an editor shows, asked of the library behind Cucumber's plug-ins.
//
// Its WebAssembly parser is all that we need. Its optional native parsers take 200 MB, and one downloads a program
// as it installs. npm cannot leave out one package's optional dependencies, so `overrides` in package.json puts the
// small WebAssembly package in their place.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { before, describe, it } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { generateMessages } from '@cucumber/gherkin';
import {
  buildSuggestions,
  ExpressionBuilder,
  getGherkinDiagnostics,
  getGherkinSemanticTokens,
  getStepDefinitionLocationLinks,
  type ExpressionBuilderResult,
} from '@cucumber/language-service';
import { WasmParserAdapter } from '@cucumber/language-service/wasm';
import { IdGenerator, SourceMediaType } from '@cucumber/messages';
import { expect } from 'chai';
import ts from 'typescript';
import { packagePath } from '../io/package-path.js';
import { SENTENCES } from '../steps/vocabulary.js';

const GENERATED = packagePath('features', 'editor-steps.ts');

/** The plug-ins look in `features/` by default, at any depth, for both the features and their definitions. */
const filesEnding = (ending: string) =>
  readdirSync(packagePath('features'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => packagePath('features', name))
    .map((path) => ({ uri: pathToFileURL(path).href, content: readFileSync(path, 'utf8') }));

/** The steps of an outline come once for each row of its examples. */
const stepsOf = ({ uri, content }: { uri: string; content: string }) =>
  generateMessages(content, uri, SourceMediaType.TEXT_X_CUCUMBER_GHERKIN_PLAIN, {
    includePickles: true,
    newId: IdGenerator.incrementing(),
  }).flatMap(({ pickle }) => pickle?.steps.map(({ text }) => text) ?? []);

const featureWith = (step: string) => `Feature: Sample\n  Scenario: Sample\n    Then ${step}\n`;

const typescript = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, noLib: true, types: [] }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [GENERATED],
  getScriptVersion: () => '1',
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFileSync(path, 'utf8')),
});

describe("an editor's Gherkin plug-in", () => {
  const features = filesEnding('.feature');
  const steps = [...new Set(features.flatMap(stepsOf))];
  let glue: ExpressionBuilderResult;
  const expressions = () => glue.expressionLinks.map(({ expression }) => expression);

  before(async () => {
    const entry = createRequire(import.meta.url).resolve('@cucumber/language-service');
    const parser = new WasmParserAdapter(join(dirname(entry), '..', '..'));
    await parser.init();
    const sources = filesEnding('.ts').map((file) => ({ ...file, languageName: 'tsx' as const }));
    glue = new ExpressionBuilder(parser).build(sources, []);
  });

  /** Goes to the step's definition, and from the name in it to that name's definition, as a user would. */
  function follow(step: string) {
    const links = getStepDefinitionLocationLinks(
      featureWith(step),
      { line: 2, character: 10 },
      glue.expressionLinks,
    );
    expect(links.map(({ targetUri }) => fileURLToPath(targetUri))).to.deep.equal([GENERATED]);
    const { start, end } = links[0].targetRange;
    const lines = readFileSync(GENERATED, 'utf8').split('\n');
    const nameAt =
      lines
        .slice(0, end.line + 1)
        .join('\n')
        .lastIndexOf('=> ') + '=> '.length;
    const [target] = typescript.getDefinitionAtPosition(GENERATED, nameAt) ?? [];
    return {
      file: relative(packagePath(), target.fileName).replaceAll('\\', '/'),
      sentence: lines[start.line - 1],
    };
  }

  it('is given definitions that are up to date', () => {
    const script = packagePath('dev', 'scripts', 'editor-steps.js');
    const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', script, '--check'], {
      cwd: packagePath(),
      encoding: 'utf8',
    });
    expect(status, stderr).to.equal(0);
  });

  it('finds a definition for each sentence, and one for the step marker', () => {
    expect(glue.errors).to.deep.equal([]);
    expect(glue.expressionLinks).to.have.length(SENTENCES.length + 1);
  });

  it('finds exactly one definition for every step of every feature', () => {
    const all = expressions();
    expect(steps).to.have.length.above(1000);
    expect(steps.filter((step) => all.filter((one) => one.match(step)).length !== 1)).to.deep.equal([]);
  });

  it('reports no step of any feature as undefined', () => {
    const reports = features.flatMap(({ uri, content }) =>
      getGherkinDiagnostics(content, expressions()).map(({ message }) => `${uri}: ${message}`),
    );
    expect(reports).to.deep.equal([]);
  });

  it('reports a made-up sentence, a missing table and a table too many', () => {
    for (const step of ['the driver sings a song', 'the DMI shows', 'the driver stops the train:']) {
      const reports = getGherkinDiagnostics(featureWith(step), expressions());
      expect(reports.map(({ message }) => message)).to.deep.equal([`Undefined step: ${step}`]);
    }
  });

  it('can colour every feature and build its suggestions', () => {
    for (const { uri, content } of features) {
      const { data } = getGherkinSemanticTokens(content, expressions());
      expect(data.length > 0 && data.every((number) => number >= 0), uri).to.equal(true);
    }
    const labels = buildSuggestions(glue.registry, steps, expressions()).map(({ label }) => label);
    expect(labels.filter((label) => label.includes('the operator revokes TSR'))).to.have.length(1);
  });

  for (const [step, file, words] of [
    ['step 4', 'steps/vocabulary.ts', 'step ('],
    ['the layout "l2-line"', 'steps/setup.ts', 'the layout'],
    ['on NOPD, the driver opens the desk', 'steps/driver.ts', '(opens|closes) the desk'],
    ['the operator orders an emergency stop', 'steps/operator.ts', 'orders an emergency stop'],
    ['within 15 s the on-board sends message 136, "the trip":', 'steps/radio.ts', 'a message(?= with)'],
    ['after "the stop" the DMI shows:', 'steps/displays.ts', 'the DMI '],
    ['the train reaches <speed> km/h', 'steps/train.ts', 'the train reaches'],
    ['the bench orders state DA', 'steps/class-b.ts', 'the bench orders state'],
    ['the readout shows mode CMT', 'steps/class-b-readout.ts', 'the readout shows'],
  ]) {
    it(`leads from '${step}' to ${file}`, () => {
      const found = follow(step);
      expect(found.file).to.equal(file);
      expect(found.sentence).to.include(words);
      expect(readFileSync(packagePath(file), 'utf8')).to.include(words);
    });
  }
});
