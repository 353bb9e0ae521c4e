// Subset-026 8.4, 8.6 and 8.7, and 6.5.1.6 for X = 1. A radio message is NID_MESSAGE, L_MESSAGE, the header of its
// direction, the variables given here, and packets.
import { define, defineIn, x1, x2 } from './layout.js';
import { X2 } from './versions.js';

export const TRACK_HEADER = ['T_TRAIN', 'M_ACK', 'NID_LRBG'] as const;
export const TRAIN_HEADER = ['T_TRAIN', 'NID_ENGINE'] as const;

export const TRACK_MESSAGES = {
  2: define('SR authorisation', 'Q_SCALE', 'D_SR'),
  3: define('Movement authority'),
  6: define('Recognition of exit from trip mode'),
  8: define('Acknowledgement of train data', 'T_TRAIN_REF'),
  9: define('Request to shorten MA'),
  15: define('Conditional emergency stop', 'NID_EM', 'Q_SCALE', x2('D_REF'), 'Q_DIR', 'D_EMERGENCYSTOP'),
  16: define('Unconditional emergency stop', 'NID_EM'),
  18: define('Revocation of emergency stop', 'NID_EM'),
  24: define('General message'),
  27: define('SH refused', 'T_TRAIN_REF'),
  28: define('SH authorised', 'T_TRAIN_REF'),
  32: define('RBC/RIU system version', 'M_VERSION'),
  33: define('MA with shifted location reference', 'Q_SCALE', 'D_REF'),
  34: define('Track ahead free request', 'Q_SCALE', x2('D_REF'), 'Q_DIR', 'D_TAFDISPLAY', 'L_TAFDISPLAY'),
  37: define('Infill MA'),
  // Subset-026 3.4.0, 8.7.16. Release 2 drops it, but it comes before any version is agreed.
  38: define('Initiation of a communication session by the RBC'),
  39: define('Acknowledgement of session termination'),
  40: define('Train rejected'),
  41: define('Train accepted'),
  43: define('SoM position report confirmed'),
  45: define('Assignment of coordinate system', 'Q_ORIENTATION'),
};

export const TRAIN_MESSAGES = {
  129: define('Validated train data'),
  130: define('Request for shunting'),
  132: define('MA request', x1('Q_TRACKDEL'), x2('Q_MARQSTREASON')),
  136: define('Train position report'),
  137: define('Request to shorten MA granted', 'T_TRAIN_REF'),
  138: define('Request to shorten MA rejected', 'T_TRAIN_REF'),
  146: define('Acknowledgement', 'T_TRAIN_REF'),
  147: define('Acknowledgement of emergency stop', 'NID_EM', 'Q_EMERGENCYSTOP'),
  149: define('Track ahead free granted'),
  150: define('End of mission'),
  153: define('Radio infill request', 'NID_C', 'NID_BG', 'Q_INFILL'),
  154: define('No compatible version supported'),
  155: define('Initiation of a communication session'),
  156: define('Termination of a communication session'),
  157: define('SoM position report', 'Q_STATUS'),
  158: defineIn(X2, 'Text message acknowledged by driver', 'NID_TEXTMESSAGE'),
  159: define('Session established'),
};

const MEDIUM = ['Q_UPDOWN', 'M_VERSION', 'Q_MEDIA'] as const;

// Subset-026 8.4.2.1 and 8.4.3.1
export const BALISE_HEADER = [
  ...MEDIUM,
  'N_PIG',
  'N_TOTAL',
  'M_DUP',
  'M_MCOUNT',
  'NID_C',
  'NID_BG',
  'Q_LINK',
] as const;
export const LOOP_HEADER = [...MEDIUM, 'NID_C', 'NID_LOOP'] as const;

// The user bits of Subset-036's two telegram formats.
export const SHORT_TELEGRAM_BITS = 210;
export const LONG_TELEGRAM_BITS = 830;
