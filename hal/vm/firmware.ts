import "../devicescript/hot-names.js";
import { runtime } from "../devicescript/system.js";
import { startUsbPort } from "../devicescript/usb-port.js";
import { runFirmware } from "../firmware.js";
import { I2C_TRANSFER, PULSE, READ_ANALOG, SPI_TRANSFER, WRITE_PIN } from "../vm-protocol.js";
import { ask, connect, tell } from "./host.js";

// The board's firmware, with its buses and pins carried to emulated chips.

await connect();
await runFirmware({
  system: runtime,
  usb: startUsbPort(),
  spi: {
    transfer: async (selectPin, bytes) =>
      (await ask(SPI_TRANSFER, selectPin, 0, bytes)) ?? Buffer.alloc(bytes.length),
  },
  i2c: {
    transfer: async (address, bytes, readLength) =>
      await ask(I2C_TRANSFER, address, readLength & 0xff, Buffer.from([readLength >> 8]).concat(bytes)),
  },
  pins: {
    write: (pin, high) => tell(WRITE_PIN, pin, high ? 1 : 0),
    readAnalog: async (pin) => ((await ask(READ_ANALOG, pin, 0))?.getAt(0, "u16") ?? 0) / 4096,
    pulse: async (periodUs, highUs, forMs) => {
      const bytes = Buffer.alloc(6);
      bytes.setAt(0, "u16", periodUs);
      bytes.setAt(2, "u16", highUs);
      bytes.setAt(4, "u16", forMs);
      tell(PULSE, 0, 0, bytes);
    },
  },
});
