// The ESP32-S3's GPIO numbers. They avoid the boot straps (0, 3, 45, 46), USB (19, 20), flash and
// PSRAM (26-37), JTAG (39-42) and the log pin (43). The table in docs/hardware.md is made from this file.

/** Valve position signal, 0-3.1 V */
export const FEEDBACK = 1;
/** Fault lamp */
export const FAULT_LAMP = 2;
/** Chip select, lower oil converter */
export const OIL_SELECT = 4;
/** Chip select, exhaust converter */
export const EXHAUST_SELECT = 5;
/** Chip select, upper oil converter */
export const UPPER_SELECT = 6;
/** Chip select, wall converter */
export const WALL_SELECT = 7;
/** I2C data: FRAM and terminal port */
export const SDA = 8;
/** I2C clock */
export const SCL = 9;
/** Chip select, air converter */
export const AIR_SELECT = 10;
/** SPI data to the converters */
export const MOSI = 11;
/** SPI clock */
export const SCK = 12;
/** SPI data from the converters */
export const MISO = 13;
/** Watchdog trigger */
export const WATCHDOG = 14;
/** PWM signal to the actuator */
export const VALVE_PWM = 15;
/** Solenoid driver */
export const SOLENOID = 16;
/** Ready lamp */
export const READY_LAMP = 17;
/** Shaft switch, through an optocoupler; high while the shafts turn */
export const SHAFT_SWITCH = 18;
/** Cold (do not load) lamp */
export const COLD_LAMP = 21;
/** Case fan */
export const FAN = 47;
