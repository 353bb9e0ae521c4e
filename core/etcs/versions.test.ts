import { test } from 'node:test';
import { expect } from 'chai';
import { messageGrammar, trackGrammar } from './grammar.js';
import {
  factsOf,
  factsOfX,
  isCompatible,
  isNewer,
  mVersionOf,
  nearestVersion,
  SYSTEM_VERSIONS,
  versionOf,
  versionText,
  X1,
  X2,
} from './versions.js';

test('each version has the M_VERSION that its name says, and the oldest comes first', () => {
  SYSTEM_VERSIONS.forEach((version, index) => {
    expect(versionText(mVersionOf(version))).to.equal(version);
    expect(versionOf(mVersionOf(version))).to.equal(version);
    expect(SYSTEM_VERSIONS.filter((other) => isNewer(version, other))).to.have.length(index);
  });
  expect([X1, X2]).to.deep.equal([
    ['1.0', '1.1'],
    ['2.0', '2.1'],
  ]);
});

test('an unknown Y is read as the newest known one, and an unknown X is incompatible', () => {
  expect([0x12, 0x23].map(nearestVersion)).to.deep.equal(['1.1', '2.1']);
  expect([0x0f, 0x10, 0x2f, 0x30].map(isCompatible)).to.deep.equal([false, true, true, false]);
});

test('versions with the same X share the facts of that X', () => {
  for (const [X, versions] of [X1, X2].entries()) {
    const { needsTranslation, emergencyStopRejected } = factsOfX(X + 1);
    for (const version of versions)
      expect(factsOf(version)).to.include({ needsTranslation, emergencyStopRejected });
  }
});

test('the facts about messages and packets agree with the layouts of the codec', () => {
  for (const version of SYSTEM_VERSIONS) {
    const [track, train] = [trackGrammar(version), messageGrammar(136, version)];
    expect(factsOf(version), version).to.include({
      hasLevelCrossings: track.packets[88] !== undefined,
      hasTrainNumberPacket: train.packets[5] !== undefined,
      hasTextAcknowledgement: train.messages[158] !== undefined,
      reportsSupportedVersions: train.packets[2] !== undefined,
    });
  }
});
