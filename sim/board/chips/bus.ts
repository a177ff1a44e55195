/** A chip on the SPI bus. One call is one whole transfer, from chip select low to chip select high. */
export interface SpiChip {
  /** Returns the bytes on MISO, as many as went out on MOSI. */
  transfer(mosi: Uint8Array, nowMs: number): Uint8Array;
  /** Power-on or brown-out reset. */
  reset(nowMs: number): void;
}

/** A chip on the I2C bus. One call is a write, then a read with no STOP between them. */
export interface I2cChip {
  readonly address: number;
  /** Returns `readLength` bytes, or undefined when the chip does not acknowledge. */
  transfer(written: Uint8Array, readLength: number, nowMs: number): Uint8Array | undefined;
  /** Power-on or brown-out reset. */
  reset(nowMs: number): void;
}

/**
 * One I2C call as the ESP32's runtime makes it. A write and a read in one call go out with no STOP between,
 * and the driver then resets the bus. At worst its clearing clocks pass for one more byte written, of all ones.
 */
export function esp32Transfer(
  chip: I2cChip,
  written: Uint8Array,
  readLength: number,
  nowMs: number,
): Uint8Array | undefined {
  const unstopped = written.length > 0 && readLength > 0;
  return chip.transfer(unstopped ? Uint8Array.of(...written, 0xff) : written, readLength, nowMs);
}
