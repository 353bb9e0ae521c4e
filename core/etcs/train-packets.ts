// Subset-026 7.4.3, with 6.5.1.5 for X = 1 and 6.5.2.3 for X = 2. Every packet opens with NID_PACKET and L_PACKET.
import { define, defineIn, list, oneOrMore, oneOrTwo, when, x1, x2 } from './layout.js';
import { tractionSystem } from './track-packets.js';
import { X2 } from './versions.js';

const position = [
  'D_LRBG',
  'Q_DIRLRBG',
  'Q_DLRBG',
  'L_DOUBTOVER',
  'L_DOUBTUNDER',
  'Q_LENGTH',
  when('Q_LENGTH', oneOrTwo, 'L_TRAININT'),
  'V_TRAIN',
  'Q_DIRTRAIN',
  'M_MODE',
  'M_LEVEL',
  when('M_LEVEL', 1, 'NID_NTC'),
] as const;

export const TRAIN_PACKETS = {
  0: define('Position report', 'Q_SCALE', 'NID_LRBG', ...position),
  1: define('Position report from two balise groups', 'Q_SCALE', 'NID_LRBG', 'NID_PRVLRBG', ...position),
  2: defineIn(['2.1'], 'Supported system versions', oneOrMore('versions', 'M_VERSION')),
  3: define('On-board telephone numbers', list('numbers', 'NID_RADIO')),
  4: define('Error report', 'M_ERROR'),
  5: defineIn(X2, 'Train running number', 'NID_OPERATIONAL'),
  9: define('Level 2/3 transition information', 'NID_LTRBG'),
  11: define(
    'Validated train data',
    x1('NID_OPERATIONAL'),
    x2('NC_CDTRAIN'),
    'NC_TRAIN',
    'L_TRAIN',
    'V_MAXTRAIN',
    'M_LOADINGGAUGE',
    x1('M_AXLELOAD'),
    x2('M_AXLELOADCAT'),
    'M_AIRTIGHT',
    x2('N_AXLE'),
    list('tractions', x1('M_TRACTION'), x2(...tractionSystem)),
    list('nationalSystems', 'NID_NTC'),
  ),
  44: define('Data for other applications', 'NID_XUSER', 'OTHER_DATA'),
};
