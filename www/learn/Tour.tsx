/** A short tour that presses the page's own buttons, and says what they did. It waits for the reader at each stop. */

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Answer, Scene } from "../engine/types.ts";
import { momentAt } from "../figure/moment.ts";
import { answer, playhead } from "../state/view.ts";
import { reducedMotion, useWindowEvent } from "../ui/hooks.ts";
import "./tour.css";

interface Stop {
  /** What to outline. */
  where: string;
  /** The reader may edit the ring, or open another, so what is said of it comes from its answer. */
  text: string | ((shown: Answer) => string);
  act(): void;
}

function press(name: string): void {
  const buttons = Array.from(document.querySelectorAll("button"));
  buttons.find((button) => (button.ariaLabel ?? button.textContent) === name)?.click();
}

/** Plays the first scene that is of one of these kinds. */
function play(...kinds: Scene["kind"][]): void {
  const scenes = answer.value?.trace.scenes ?? [];
  playhead.jump(scenes.findIndex(({ kind }) => kinds.includes(kind)) - 1);
  press("Next step");
}

function atStart(shown: Answer): string {
  const overflows = momentAt(shown, 0).frame.overloaded.some(Boolean);
  return `Each arrow is traffic that must go one way round. This is the start, before any solving: all take shortest paths${overflows ? ", and the red edges overflow" : ""}.`;
}

const OUTCOMES: Record<Answer["verdict"]["kind"], string> = {
  fits: "The traffic fits",
  "fits-after-moves": "Now the traffic fits",
  "fits-after-upgrade": "Now the traffic fits the capacity that is bought",
  "does-not-fit": "Even so this traffic does not fit",
  undecided: "This routing does not fit, though another may",
};

function atEnd({ verdict, optimal }: Answer): string {
  const outcome = OUTCOMES[verdict.kind];
  return `${outcome}${optimal ? ", and the solver has proved that no routing does better" : ""}.`;
}

const STOPS: Stop[] = [
  {
    where: ".stage",
    text: atStart,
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
    act: () => play("uncross", "separate", "no-uncross"),
  },
  {
    where: ".workings",
    text: "The rest are made whole one by one, so that their errors cancel.",
    act: () => play("unsplit", "no-unsplit"),
  },
  {
    where: ".verdict",
    text: atEnd,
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
  const working = playhead.step.value < playhead.last.value;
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
  const text =
    typeof stop?.text === "string" ? stop.text : answer.value && stop?.text(answer.value);
  const last = place === STOPS.length - 1;
  return (
    <section class="notice tour" aria-label="Tour">
      <span class="note">
        {place + 1} of {STOPS.length}
      </span>
      <p aria-live="polite">{text}</p>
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
