/** The function that web/site/build.mjs wraps a classic script in. A module has none. */
declare const umsrdScript: (() => void) | undefined;
