export { type PatternFile, parse } from "./parse.ts";
export { ParseError } from "./parse-error.ts";
export { parseWinnow } from "./winnow/parse-winnow.ts";
