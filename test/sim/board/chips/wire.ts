export const bytes = (text) => new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));

export const hex = (data) =>
  [...data].map((byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join(" ");

export function spiWrite(chip, nowMs, ...transfers) {
  for (const transfer of transfers) chip.transfer(bytes(transfer), nowMs);
}

export function spiRead(chip, nowMs, address, length = 1) {
  return Buffer.from(chip.transfer(Uint8Array.of(address, ...Array(length).fill(0)), nowMs).subarray(1));
}
