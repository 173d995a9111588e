/** Keeps what the page answers in sight, without taking away the control that asked. */

import { useEffect, useState } from "preact/hooks";
import { reducedMotion, useWindowEvent } from "../ui/hooks.ts";

const MARGIN = 12;

function find(selector: string): Element | null {
  return document.querySelector(selector);
}

/** The control that was used, or what took its place. One that stands under the feedback is no reason to hold back. */
function nextControl(used: Element): Element | null {
  if (!used.isConnected) return find(".task > :has(+ .feedback)");
  return used.closest(".feedback ~ *") ? null : used;
}

/** How much of the top of the window is taken by what stays there: the lesson's bar, or on a phone the figure. */
function covered(): number {
  const bottoms = [...document.querySelectorAll(".lesson-bar, .board > *")].map((element) => {
    const { position, top } = getComputedStyle(element);
    return position === "sticky" ? Number.parseFloat(top) + element.clientHeight : 0;
  });
  return Math.max(0, ...bottoms);
}

/** Scrolls down toward the end of `wanted` as far as that leaves `kept` uncovered, or up until it is. */
function reveal(kept: Element | null, wanted: Element | null): void {
  if (!kept || !wanted) return;
  const needed = wanted.getBoundingClientRect().bottom + MARGIN - innerHeight;
  const spare = kept.getBoundingClientRect().top - covered() - MARGIN / 2;
  const top = Math.min(Math.max(0, needed), spare);
  if (top !== 0) scrollBy({ top, behavior: reducedMotion() ? "instant" : "smooth" });
}

/**
 * After a move in the task it shows the feedback, and then the moral. What it returns is to be called after the
 * prediction, and shows its answer and then the task.
 */
export function useReveal(done: boolean): () => void {
  const [predictions, setPredictions] = useState(0);
  const [move, setMove] = useState<{ control: Element }>();
  const note = ({ target }: Event): void => {
    // A slider that is still held must stay under the hand, so only its release counts.
    const control =
      target instanceof Element && target.closest(".task :is(button, form, input[type=range])");
    if (control) setMove({ control });
  };
  useWindowEvent("click", note);
  useWindowEvent("change", note);

  useEffect(() => {
    if (predictions > 0) reveal(find(".prediction .feedback"), find(".task .feedback"));
  }, [predictions]);
  useEffect(() => {
    if (!move) return;
    const moral = find(".moral");
    const feedback = find(".task .feedback");
    reveal(moral ? feedback : (nextControl(move.control) ?? feedback), moral ?? feedback);
  }, [move, done]);
  return () => setPredictions(predictions + 1);
}
