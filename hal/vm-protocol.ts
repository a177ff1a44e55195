// Messages between a program in the desktop VM and its host. The VM has no buses or pins, only a socket.
// A request is [kind, target, argument, ...bytes]; a reply is [outcome, ...bytes].

export const SPI_TRANSFER = 1;
/** Three writes, and no yield: this, the bytes to send, and a buffer that the host fills. The last returns the outcome. */
export const I2C_TRANSFER = 2;
export const READ_ANALOG = 3;
/** These two get no reply. */
export const WRITE_PIN = 4;
export const TONE = 5;
/** The controller image asks for its settings, and then trades each result for the next readings. */
export const SETTINGS = 6;
export const STEP = 7;

export const DONE = 0;
export const NO_ACKNOWLEDGE = 1;
/** Injected faults: what happens to the task that asked. */
export const THROW = 2;
export const SPIN = 3;
export const HANG = 4;
