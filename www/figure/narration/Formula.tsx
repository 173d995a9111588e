import { type ComponentChild, Fragment, h, type VNode } from "preact";

/** A number, a name with a star or a subscript, or any other single sign. */
const TOKEN = /\d(?:[\d,.]*\d)?(?:e[+-]\d+|[KMBT])?|load|[\p{L}]\p{M}?(?:\*|′|_[a-z]+)?|\S/gu;

function token(text: string, index: number, all: string[]): ComponentChild {
  if (/^\d/.test(text)) return h("mn", null, text);
  const unary = index === 0 || /[(=<≤,]/.test(all[index - 1] ?? "");
  const form = unary ? "prefix" : /[+=]/.test(text) ? "infix" : undefined;
  if (text === "/") return h("mo", { lspace: "0", rspace: "0" }, text);
  if (!/^\p{L}/u.test(text)) return h("mo", { stretchy: "false", form }, text);
  // The glossary knows which of these it can explain.
  const term = { "data-term": text };
  const [name = "", subscript] = text.split("_");
  if (subscript) return h("msub", term, h("mi", null, name), h("mtext", null, subscript));
  return /[*′]$/.test(name)
    ? h("msup", term, h("mi", null, name.slice(0, -1)), h("mo", null, name.slice(-1)))
    : h("mi", term, name);
}

/** Browsers never break a line inside MathML, so a formula longer than this is set in pieces. */
const LONGEST_PIECE = 24;

/** A line of mathematics such as `load < α*·c + 3D/2`, set in MathML. */
export function Formula({ of }: { of: string }): VNode {
  const pieces = of.length > LONGEST_PIECE ? of.split(/(?<= [+=]) /) : [of];
  return h(
    Fragment,
    null,
    ...pieces.map((piece) => h("math", null, ...(piece.match(TOKEN) ?? []).map(token))),
  );
}
