// Messages between a program in the desktop VM and its host. The VM has no buses or pins, only a socket.
// Each starts with a write of [kind, target, argument], whose result is the answer to those that need no more.

export const READ_PIN = 0;
export const WRITE_PIN = 1;
export const READ_ANALOG = 2;

// A call is two more writes: the bytes to send, and a buffer that the host fills. The last returns the outcome.
export const FIRST_CALL = 3;
export const I2C_TRANSFER = 3;
/** The host then sends an event, so that other tasks get a turn, as on the board. */
export const SPI_TRANSFER = 4;
export const TONE = 5;
/** The controller image asks for its settings, and then hands over each result. The next readings come as an event. */
export const SETTINGS = 6;
export const STEP = 7;
/** The settings come as JSON, padded with spaces. */
export const SETTINGS_TEXT_BYTES = 1400;

export const DONE = 0;
export const NO_ACKNOWLEDGE = 1;
/** Injected faults: what happens to the task that asked. */
export const THROW = 2;
export const SPIN = 3;
export const HANG = 4;
