/** The bindings hold one instance each. Imported under another name, they are bundled again and hold a second. */
declare module "*/solver/ringroute.js?copy" {
  type Bindings = typeof import("../generated/solver/ringroute.js");
  const init: Bindings["default"];
  export const firstAnswer: Bindings["firstAnswer"];
  export default init;
}
