/** A short tour that presses the page's own buttons, and says what they did. It waits for the reader at each stop. */

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { stepping } from "../app/stepping.tsx";
import { runOf } from "../figure/moment.ts";
import { answer, playhead } from "../state/view.ts";
import { reducedMotion, useWindowEvent } from "../ui/hooks.ts";
import "./tour.css";

interface Stop {
  /** What to outline. */
  where: string;
  text: string;
  act(): void;
}

function press(name: string): void {
  const buttons = Array.from(document.querySelectorAll("button"));
  buttons.find((button) => (button.ariaLabel ?? button.textContent) === name)?.click();
}

function play(kind: "relax" | "uncross" | "unsplit"): void {
  if (answer.value) playhead.jump(runOf(answer.value, kind).first - 1);
  press("Next step");
}

const STOPS: Stop[] = [
  {
    where: ".stage",
    text: "Each arrow is traffic that must go one way round. This is the start, before any solving: all take shortest paths, and the red edges overflow.",
    act: () => press("Go to the start"),
  },
  {
    where: ".stage",
    text: "First the solver lets traffic split. That is easy to optimise, and gives a bound.",
    act: () => play("relax"),
  },
  {
    where: ".workings",
    text: "Then it puts demands back together, two at a time. On the unrolled ring, each gain meets a loss.",
    act: () => play("uncross"),
  },
  {
    where: ".workings",
    text: "The rest are made whole one by one, so that their errors cancel.",
    act: () => play("unsplit"),
  },
  {
    where: ".verdict",
    text: "Now the traffic fits, and the solver has proved that no routing does better.",
    act: () => press("Go to the end"),
  },
  {
    where: ".explanation",
    text: "Ask why not lower, and it draws the reason: edges that the traffic cannot avoid, however it is routed.",
    act: () => press("Why not lower?"),
  },
  {
    where: ".panels",
    text: "Your turn: change any figure and it solves again. Import opens your own traffic, and Learn teaches the method.",
    act: () => press("Why not lower?"),
  },
];

export function Tour({ onEnd }: { onEnd(): void }): VNode {
  const [place, setPlace] = useState(0);
  const stop = STOPS[place];
  const ready = answer.value !== undefined;
  useWindowEvent("keydown", (event) => event.key === "Escape" && onEnd());
  const working = stepping.value;
  useEffect(() => {
    if (ready) stop?.act();
  }, [stop, ready]);
  // What a stop points at may come on the page only with the step that it goes to.
  useEffect(() => {
    const target = ready ? document.querySelector(stop?.where ?? "main") : null;
    if (!target) return;
    target.classList.add("toured");
    target.scrollIntoView({ block: "nearest", behavior: reducedMotion() ? "auto" : "smooth" });
    return () => target.classList.remove("toured");
  }, [stop, ready, working]);
  const last = place === STOPS.length - 1;
  return (
    <section class="notice tour" aria-label="Tour">
      <span class="note">
        {place + 1} of {STOPS.length}
      </span>
      <p aria-live="polite">{stop?.text}</p>
      {!last && (
        <button type="button" class="primary" onClick={() => setPlace(place + 1)}>
          Go on
        </button>
      )}
      <button type="button" onClick={onEnd}>
        End the tour
      </button>
    </section>
  );
}
