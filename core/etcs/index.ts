// The ETCS language. See docs/reference/etcs-language.md.
export { isTrackMessage, isTrainMessage, messageName, packetName, packetOf, packetsOf } from './carriers.js';
export { CodecError } from './codec-error.js';
export { compositionFaults } from './composition.js';
export { decodeLoopMessage, decodeMessage, decodeTelegram } from './decode.js';
export { encodeLoopMessage, encodeMessage, encodeTelegram, telegramBits } from './encode.js';
export { encodeVariables, type NamedValues } from './encode-variables.js';
export { variablesOf, wireVariablesOf, type WireVariable } from './flatten.js';
export { directionOf } from './grammar.js';
export {
  describeValue,
  interpret,
  rawFromText,
  type Interpretation,
  type ValueContext,
} from './interpret.js';
export { LONG_TELEGRAM_BITS, SHORT_TELEGRAM_BITS } from './messages.js';
export { canonicalName, OTHER_DATA } from './names.js';
export { detectKind, readHex, treeOf, type Reading } from './reading.js';
export * from './types.js';
export * from './units.js';
export type { Unit } from './variable-kinds.js';
export { MODES, VARIABLE_NAMES, type Mode, type VariableName } from './variables.js';
export { mVersionOf, SYSTEM_VERSIONS, versionOf, versionText, type SystemVersion } from './versions.js';
