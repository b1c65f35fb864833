/** In the npm package, web/problem-type.mjs replaces this with the type that the schema gives. */
export type Problem = Record<string, unknown>;
