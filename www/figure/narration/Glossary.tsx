/** While this is on the page, pointing at a term or a name lights its part of the figure, and a term shows its definition. */

import type { VNode } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useWindowEvent } from "../../ui/hooks.ts";
import type { Subject } from "../subject.ts";
import { lookUp } from "./terms.ts";
import "./glossary.css";

const MARGIN = 6;

function named({ dataset }: HTMLElement): Subject | undefined {
  if (dataset.namesDemand) return { kind: "demand", index: Number(dataset.namesDemand) };
  return dataset.namesEdge ? { kind: "edge", index: Number(dataset.namesEdge) } : undefined;
}

function light(selectors: string[]): () => void {
  const parts =
    selectors
      .map((selector) => [...document.querySelectorAll(selector)])
      .find((all) => all.length) ?? [];
  const mark = (lit: boolean): void => {
    for (const part of parts) part.toggleAttribute("data-lit", lit);
  };
  mark(true);
  return () => mark(false);
}

/** Under its word, or over it at the foot of the window. */
function place(tip: HTMLElement, word: Element): void {
  const { left, top, bottom } = word.getBoundingClientRect();
  const fits = bottom + tip.offsetHeight + 2 * MARGIN < innerHeight;
  tip.style.left = `${Math.max(MARGIN, Math.min(left, document.body.clientWidth - tip.offsetWidth - MARGIN))}px`;
  tip.style.top = `${fits ? bottom + MARGIN : top - tip.offsetHeight - MARGIN}px`;
}

export function Glossary({
  onPoint,
}: {
  onPoint(subject: Subject | undefined): void;
}): VNode | null {
  const id = useId();
  const tip = useRef<HTMLDivElement>(null);
  const [word, setWord] = useState<HTMLElement>();
  const enter = ({ target }: Event): void => {
    const selector = "[data-term], [data-names-demand], [data-names-edge]";
    setWord((target instanceof Element && target.closest<HTMLElement>(selector)) || undefined);
  };
  useWindowEvent("pointerover", enter);
  useWindowEvent("focusin", enter);
  useWindowEvent("keydown", ({ key }) => key !== "Tab" && key !== "Shift" && setWord(undefined));
  useWindowEvent("scroll", () => word && tip.current && place(tip.current, word));
  const entry = lookUp(word?.dataset.term ?? "");
  useEffect(() => {
    const subject = word && named(word);
    if (!subject) return;
    onPoint(subject);
    return () => onPoint(undefined);
  }, [word]);
  useLayoutEffect(() => {
    if (!word || !entry || !tip.current) return;
    place(tip.current, word);
    word.setAttribute("aria-describedby", id);
    const unlight = light(entry.parts);
    return () => {
      word.removeAttribute("aria-describedby");
      unlight();
    };
  }, [word, entry]);
  if (!entry || !word?.isConnected) return null;
  return (
    <div ref={tip} id={id} class="definition" role="tooltip">
      <b>{entry.title}</b> {entry.means}
    </div>
  );
}
