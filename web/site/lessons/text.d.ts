/** A lesson's markup, with its TeX typeset by web/site/typeset.mjs. */
declare module "*.html" {
  const markup: string;
  export default markup;
}
