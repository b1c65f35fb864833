/** The bundled text of main.js, which web/site/build.mjs puts in. */
declare const WORKER_SOURCE: string;
