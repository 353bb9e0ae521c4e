// What the bench's driver types in.
export const DRIVER_ID = '1234567';
export const TRAIN_NUMBER = '9601';
