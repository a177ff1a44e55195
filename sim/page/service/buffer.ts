// The build puts this in the place of Node's global, for the client and the emulated board.
export { Buffer } from "buffer";
