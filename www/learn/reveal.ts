/** Keeps what the page answers in sight. */

import { useEffect, useState } from "preact/hooks";
import { reducedMotion, useWindowEvent } from "../ui/hooks.ts";

const MARGIN = 12;

/** Scrolls down until `wanted` is in view, and on toward the end of `also` as far as that leaves it there. */
function reveal(wanted: Element, also: Element): void {
  const below = (element: Element): number =>
    element.getBoundingClientRect().bottom + MARGIN - innerHeight;
  const covered = Number.parseFloat(getComputedStyle(wanted).scrollMarginTop);
  const spare = wanted.getBoundingClientRect().top - covered;
  const top = Math.max(below(wanted), Math.min(below(also), spare));
  if (top > 0) scrollBy({ top, behavior: reducedMotion() ? "instant" : "smooth" });
}

/** After the prediction: its answer, and then the task. After a move in the task: its feedback, and then the moral. */
export function useReveal(chosen: number | undefined, done: boolean): void {
  const [moves, setMoves] = useState(0);
  const note = ({ target }: Event): void => {
    // A slider that is still held must stay under the hand.
    if (target instanceof Element && target.closest(".task :is(button, form, input[type=range])"))
      setMoves(moves + 1);
  };
  useWindowEvent("click", note);
  useWindowEvent("change", note);
  useEffect(() => {
    const [answer, feedback, moral] = [".prediction .feedback", ".task .feedback", ".moral"].map(
      (selector) => document.querySelector(selector),
    );
    if (!feedback) return;
    if (moves > 0) reveal(feedback, moral ?? feedback);
    else if (answer) reveal(answer, feedback);
  }, [chosen, moves, done && moves > 0]);
}
