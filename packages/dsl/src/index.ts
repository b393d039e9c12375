export { SOURCE_LIMITS } from "./limits.ts";
export { type PatternFile, parse } from "./parse.ts";
export { ParseError } from "./parse-error.ts";
export { print } from "./print/print.ts";
export { parseWinnow } from "./winnow/parse-winnow.ts";
