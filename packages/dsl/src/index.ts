export { type PatternFile, parse } from "./parse.ts";
export { ParseError } from "./parse-error.ts";
