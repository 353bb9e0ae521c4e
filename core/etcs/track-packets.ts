// Subset-026 7.4.2, and 6.5.1.5 for X = 1. Every packet but 0 opens with NID_PACKET, Q_DIR and L_PACKET.
import {
  define,
  defineIn,
  firstApartIn,
  list,
  notZero,
  oneOrMore,
  oneOrTwo,
  when,
  x1,
  x2,
  type Layout,
} from './layout.js';
import { X2, type SystemVersion } from './versions.js';

// Subset-026 6.5.1.7.1
const ONLY_1_1: SystemVersion[] = ['1.1'];
const SINCE_1_1 = [...ONLY_1_1, ...X2];

const baliseGroup = ['Q_NEWCOUNTRY', when('Q_NEWCOUNTRY', 1, 'NID_C'), 'NID_BG'] as const;
const level = ['M_LEVELTR', when('M_LEVELTR', 1, 'NID_NTC')] as const;
export const tractionSystem = ['M_VOLTAGE', when('M_VOLTAGE', notZero, 'NID_CTRACTION')] as const;
const sectionTimer = [
  'Q_SECTIONTIMER',
  when('Q_SECTIONTIMER', 1, 'T_SECTIONTIMER', 'D_SECTIONTIMERSTOPLOC'),
] as const;

const authority = [
  'V_EMA',
  'T_EMA',
  list('sections', 'L_SECTION', ...sectionTimer),
  'L_ENDSECTION',
  ...sectionTimer,
  'Q_ENDTIMER',
  when('Q_ENDTIMER', 1, 'T_ENDTIMER', 'D_ENDTIMERSTARTLOC'),
  'Q_DANGERPOINT',
  when('Q_DANGERPOINT', 1, 'D_DP', 'V_RELEASEDP'),
  'Q_OVERLAP',
  when('Q_OVERLAP', 1, 'D_STARTOL', 'T_OL', 'D_OL', 'V_RELEASEOL'),
] as const;

const brakingPermissions = ['Q_NVGUIPERM', 'Q_NVSBFBPERM', 'Q_NVINHSMICPERM'] as const;
const reducedAdhesion = ['A_NVMAXREDADH1', 'A_NVMAXREDADH2', 'A_NVMAXREDADH3'] as const;
const correctionFactors = [
  'M_NVAVADH',
  'M_NVEBCL',
  'Q_NVKINT',
  when(
    'Q_NVKINT',
    1,
    oneOrMore(
      'kvSets',
      'Q_NVKVINTSET',
      when('Q_NVKVINTSET', 1, 'A_NVP12', 'A_NVP23'),
      oneOrMore('steps', 'V_NVKVINT', 'M_NVKVINT', when('Q_NVKVINTSET', 1, 'M_NVKVINT_HIGH')),
    ),
    oneOrMore('krSteps', 'L_NVKRINT', 'M_NVKRINT'),
    'M_NVKTINT',
  ),
] as const;

/** A profile, or the distance from which the initial state holds again. */
const profile = <Key extends string, const Fields extends Layout>(key: Key, ...element: Fields) =>
  [
    'Q_SCALE',
    'Q_TRACKINIT',
    when('Q_TRACKINIT', 1, 'D_TRACKINIT'),
    when('Q_TRACKINIT', 0, oneOrMore(key, ...element)),
  ] as const;

const suitability = [
  when('Q_SUITABILITY', 0, 'M_LINEGAUGE'),
  when('Q_SUITABILITY', 1, 'M_AXLELOADCAT'),
  when('Q_SUITABILITY', 2, ...tractionSystem),
] as const;

const textConditions = [
  'Q_SCALE',
  'Q_TEXTCLASS',
  'Q_TEXTDISPLAY',
  'D_TEXTDISPLAY',
  'M_MODETEXTDISPLAY',
  'M_LEVELTEXTDISPLAY',
  when('M_LEVELTEXTDISPLAY', 1, 'NID_NTC'),
  'L_TEXTDISPLAY',
  'T_TEXTDISPLAY',
  'M_MODETEXTDISPLAY_END',
  'M_LEVELTEXTDISPLAY_END',
  when('M_LEVELTEXTDISPLAY_END', 1, 'NID_NTC_END'),
  'Q_TEXTCONFIRM',
  x2(
    when(
      'Q_TEXTCONFIRM',
      notZero,
      'Q_CONFTEXTDISPLAY',
      'Q_TEXTREPORT',
      when('Q_TEXTREPORT', 1, 'NID_TEXTMESSAGE', 'NID_C', 'NID_RBC'),
    ),
  ),
] as const;

export const TRACK_PACKETS = {
  0: defineIn(X2, 'Virtual balise cover marker', 'NID_VBCMK'),
  2: defineIn(SINCE_1_1, 'System version order', 'M_VERSION'),
  3: define(
    'National values',
    'Q_SCALE',
    'D_VALIDNV',
    firstApartIn(X2, 'countries', 'NID_C'),
    'V_NVSHUNT',
    'V_NVSTFF',
    'V_NVONSIGHT',
    x2('V_NVLIMSUPERV'),
    'V_NVUNFIT',
    'V_NVREL',
    'D_NVROLL',
    'Q_NVSBTSMPERM',
    'Q_NVEMRRLS',
    x2(...brakingPermissions),
    'V_NVALLOWOVTRP',
    'V_NVSUPOVTRP',
    'D_NVOVTRP',
    'T_NVOVTRP',
    'D_NVPOTRP',
    'M_NVCONTACT',
    'T_NVCONTACT',
    'M_NVDERUN',
    'D_NVSTFF',
    'Q_NVDRIVER_ADHES',
    x2(...reducedAdhesion, 'Q_NVLOCACC', ...correctionFactors),
  ),
  5: define(
    'Linking',
    'Q_SCALE',
    oneOrMore('links', 'D_LINK', ...baliseGroup, 'Q_LINKORIENTATION', 'Q_LINKREACTION', 'Q_LOCACC'),
  ),
  6: defineIn(
    SINCE_1_1,
    'Virtual balise cover order',
    'Q_VBCO',
    'NID_VBCMK',
    'NID_C',
    when('Q_VBCO', 1, 'T_VBC'),
  ),
  12: define('Level 1 movement authority', 'Q_SCALE', 'V_MAIN', ...authority),
  13: defineIn(
    X2,
    'Staff responsible distance from loop',
    'Q_SCALE',
    ...baliseGroup,
    oneOrMore('references', ...baliseGroup, 'D_SR'),
  ),
  15: define('Level 2/3 movement authority', 'Q_SCALE', ...authority),
  16: define('Repositioning', 'Q_SCALE', 'L_SECTION'),
  21: define('Gradient profile', 'Q_SCALE', oneOrMore('gradients', 'D_GRADIENT', 'Q_GDIR', 'G_A')),
  27: define(
    'Static speed profile',
    'Q_SCALE',
    oneOrMore(
      'speeds',
      'D_STATIC',
      'V_STATIC',
      'Q_FRONT',
      list(
        'categories',
        x1('NC_DIFF'),
        x2('Q_DIFF', when('Q_DIFF', 0, 'NC_CDDIFF'), when('Q_DIFF', oneOrTwo, 'NC_DIFF')),
        'V_DIFF',
      ),
    ),
  ),
  39: define('Change of traction system', 'Q_SCALE', 'D_TRACTION', x1('M_TRACTION'), x2(...tractionSystem)),
  40: defineIn(X2, 'Change of allowed current', 'Q_SCALE', 'D_CURRENT', 'M_CURRENT'),
  41: define('Level transition order', 'Q_SCALE', 'D_LEVELTR', oneOrMore('levels', ...level, 'L_ACKLEVELTR')),
  42: define('Session management', 'Q_RBC', 'NID_C', 'NID_RBC', 'NID_RADIO', 'Q_SLEEPSESSION'),
  44: define('Data for other applications', 'NID_XUSER', x2(when('NID_XUSER', 102, 'NID_NTC')), 'OTHER_DATA'),
  45: define('Radio network registration', 'NID_MN'),
  46: define('Conditional level transition order', oneOrMore('levels', ...level)),
  49: define('Balises of the shunting area', list('baliseGroups', ...baliseGroup)),
  51: define(
    'Axle load speed profile',
    'Q_SCALE',
    'Q_TRACKINIT',
    x2(when('Q_TRACKINIT', 1, 'D_TRACKINIT')),
    when(
      'Q_TRACKINIT',
      0,
      oneOrMore(
        'restrictions',
        'D_AXLELOAD',
        'L_AXLELOAD',
        'Q_FRONT',
        list('categories', x1('M_AXLELOAD'), x2('M_AXLELOADCAT'), 'V_AXLELOAD'),
      ),
    ),
  ),
  52: defineIn(
    X2,
    'Permitted braking distance',
    ...profile('restrictions', 'D_PBD', 'Q_GDIR', 'G_PBDSR', 'Q_PBDSR', 'D_PBDSR', 'L_PBDSR'),
  ),
  57: define('MA request parameters', 'T_MAR', 'T_TIMEOUTRQST', 'T_CYCRQST'),
  58: define(
    'Position report parameters',
    'Q_SCALE',
    'T_CYCLOC',
    'D_CYCLOC',
    'M_LOC',
    list('locations', 'D_LOC', 'Q_LGTLOC'),
  ),
  63: define('Balises of the SR authority', list('baliseGroups', ...baliseGroup)),
  64: defineIn(X2, 'Inhibition of revocable TSRs from balises'),
  65: define('Temporary speed restriction', 'Q_SCALE', 'NID_TSR', 'D_TSR', 'L_TSR', 'Q_FRONT', 'V_TSR'),
  66: define('Temporary speed restriction revocation', 'NID_TSR'),
  67: define('Big metal masses', 'Q_SCALE', oneOrMore('conditions', 'D_TRACKCOND', 'L_TRACKCOND')),
  68: define('Track condition', ...profile('conditions', 'D_TRACKCOND', 'L_TRACKCOND', 'M_TRACKCOND')),
  69: defineIn(
    X2,
    'Station platforms',
    ...profile('platforms', 'D_TRACKCOND', 'L_TRACKCOND', 'M_PLATFORM', 'Q_PLATFORM'),
  ),
  70: define(
    'Route suitability',
    ...profile(
      'suitabilities',
      'D_SUITABILITY',
      'Q_SUITABILITY',
      x1(when('Q_SUITABILITY', 1, 'M_AXLELOAD'), when('Q_SUITABILITY', 2, 'M_TRACTION')),
      x2(...suitability),
    ),
  ),
  71: define('Adhesion factor', 'Q_SCALE', 'D_ADHESION', 'L_ADHESION', 'M_ADHESION'),
  72: define('Plain text', ...textConditions, 'X_TEXT'),
  76: defineIn(X2, 'Fixed text', ...textConditions, 'Q_TEXT'),
  79: define(
    'Geographical position',
    'Q_SCALE',
    oneOrMore('references', ...baliseGroup, 'D_POSOFF', 'Q_MPOSITION', 'M_POSITION'),
  ),
  80: define(
    'Mode profile',
    'Q_SCALE',
    oneOrMore('modes', 'D_MAMODE', 'M_MAMODE', 'V_MAMODE', 'L_MAMODE', 'L_ACKMAMODE', x2('Q_MAMODE')),
  ),
  88: defineIn(
    X2,
    'Level crossing',
    'Q_SCALE',
    'NID_LX',
    'D_LX',
    'L_LX',
    'Q_LXSTATUS',
    when('Q_LXSTATUS', 1, 'V_LX', 'Q_STOPLX', when('Q_STOPLX', 1, 'L_STOPLX')),
  ),
  90: define('Track ahead free up to the level 2/3 transition', ...baliseGroup),
  131: define(
    'RBC transition order',
    'Q_SCALE',
    'D_RBCTR',
    'NID_C',
    'NID_RBC',
    'NID_RADIO',
    'Q_SLEEPSESSION',
  ),
  132: define('Danger for shunting', 'Q_ASPECT'),
  133: define(
    'Radio infill area',
    'Q_SCALE',
    'Q_RIU',
    'NID_C',
    'NID_RIU',
    'NID_RADIO',
    'D_INFILL',
    'NID_C_MAIN',
    'NID_BG',
  ),
  134: define('End of loop marker', 'Q_SCALE', 'NID_LOOP', 'D_LOOP', 'L_LOOP', 'Q_LOOPDIR', 'Q_SSCODE'),
  135: defineIn(SINCE_1_1, 'Stop shunting on desk opening'),
  136: define('Infill location reference', ...baliseGroup),
  137: define('Stop if in staff responsible', 'Q_SRSTOP'),
  138: define('Reversing area', 'Q_SCALE', 'D_STARTREVERSE', 'L_REVERSEAREA'),
  139: define('Reversing supervision', 'Q_SCALE', 'D_REVERSE', 'V_REVERSE'),
  140: define('Train running number from RBC', 'NID_OPERATIONAL'),
  141: define('Default gradient for TSRs', 'Q_GDIR', 'G_TSR'),
  143: defineIn(X2, 'Session management with a neighbouring RIU', 'Q_RIU', 'NID_C', 'NID_RIU', 'NID_RADIO'),
  145: defineIn(SINCE_1_1, 'Inhibition of the balise consistency reaction'),
  180: defineIn(X2, 'LSSMA display order', 'Q_LSSMA', when('Q_LSSMA', 1, 'T_LSSMA')),
  181: defineIn(X2, 'Generic LS function marker'),
  200: defineIn(ONLY_1_1, 'Virtual balise cover marker', 'NID_VBCMK'),
  203: defineIn(
    ONLY_1_1,
    'National values for braking curves',
    ...brakingPermissions,
    ...reducedAdhesion,
    ...correctionFactors,
  ),
  206: defineIn(
    ONLY_1_1,
    'Track condition',
    ...profile('conditions', 'D_TRACKCOND', 'L_TRACKCOND', 'M_TRACKCONDBC'),
  ),
  207: defineIn(
    ONLY_1_1,
    'Route suitability',
    ...profile('suitabilities', 'D_SUITABILITY', 'Q_SUITABILITY', ...suitability),
  ),
  239: defineIn(ONLY_1_1, 'Change of traction system', 'Q_SCALE', 'D_TRACTION', ...tractionSystem),
  254: define('Default balise, loop or RIU information'),
};

// Subset-026 7.3.3.5: these two have neither Q_DIR nor L_PACKET.
export const COVER_MARKER = 0;
export const END_OF_INFORMATION = 255;
