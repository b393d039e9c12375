// The build injects this wherever the log readers, or their libraries, name Node's global `Buffer`.
export { Buffer } from "buffer/";
