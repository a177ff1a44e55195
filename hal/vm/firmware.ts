import "../devicescript/hot-names.js";
import { runtime } from "../devicescript/system.js";
import { startUsbPort } from "../devicescript/usb-port.js";
import { runFirmware } from "../firmware.js";
import { READ_ANALOG, SPI_TRANSFER, TONE, WRITE_PIN } from "../vm-protocol.js";
import { ask, connect, tell, transferI2c } from "./host.js";

// The board's firmware, with its buses and pins carried to emulated chips.

await connect();
await runFirmware({
  system: runtime,
  usb: startUsbPort(),
  spi: {
    transfer: async (selectPin, bytes) =>
      (await ask(SPI_TRANSFER, selectPin, 0, bytes)) ?? Buffer.alloc(bytes.length),
  },
  i2c: { transfer: async (address, bytes, into) => transferI2c(address, bytes, into) },
  pins: {
    write: (pin, high) => tell(WRITE_PIN, pin, high ? 1 : 0),
    readAnalog: async (pin) => ((await ask(READ_ANALOG, pin, 0))?.getAt(0, "u16") ?? 0) / 4096,
    playTone: async (periodUs, low, forMs) => {
      const bytes = Buffer.alloc(6);
      bytes.setAt(0, "u16", periodUs);
      bytes.setAt(2, "u16", low);
      bytes.setAt(4, "u16", forMs);
      tell(TONE, 0, 0, bytes);
    },
  },
});
