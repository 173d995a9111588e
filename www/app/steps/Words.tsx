/** The step in words, with its pseudocode. */

import type { ComponentChildren, VNode } from "preact";
import type { Answer, Scene, Shape } from "../../engine/types.ts";
import { Formula } from "../../figure/narration/Formula.tsx";
import { Glossary } from "../../figure/narration/Glossary.tsx";
import { Narration } from "../../figure/narration/Narration.tsx";
import { Pseudocode } from "../../figure/narration/Pseudocode.tsx";
import { Term } from "../../figure/narration/Term.tsx";
import { choose } from "../../state/session.ts";
import { answer, playhead, point, shape } from "../../state/view.ts";

/** Says which optimum rounding starts from, and offers the other. */
function StartNote({ start }: Pick<Answer, "start">): VNode {
  const spread = start === "spread";
  return (
    <p class="note">
      {spread
        ? "This is the mean of several optima, so that uncrossing has work to show. "
        : "This is a vertex of the LP, which leaves little to uncross. "}
      <button
        type="button"
        class="quiet"
        onClick={() => choose({ start: spread ? "vertex" : "spread" })}
      >
        {spread ? "Use the LP's vertex" : "Use a spread optimum"}
      </button>
    </p>
  );
}

/** What a newcomer needs beside the step's own words. */
function aside(kind: Scene["kind"], { duplex }: Shape, { design }: Answer): ComponentChildren {
  const asides: Partial<Record<Scene["kind"], ComponentChildren>> = {
    "try-set": design
      ? "Thick chords go the long way."
      : "Thick chords go the long way. The score is α on capacities widened by the ε that the scheme allows.",
    uncross: (
      <>
        Such a pair is <Term of="parallel" />. Each trade makes a demand whole for free, until all
        that are still split <Term of="cross" />.
      </>
    ),
    separate: (
      <>
        Such a pair is <Term of="parallel circuits">parallel</Term>. Each trade makes a circuit
        whole for free, until all that are still split <Term of="crossing circuits">cross</Term>.
      </>
    ),
    unsplit: duplex ? (
      <>
        A link gains the steps of its <Term of="link run">run</Term> of rows and loses all the
        others, so a small <Formula of="S" /> keeps every load close.
      </>
    ) : (
      <>
        The demands over an edge are one <Term of="run" /> of the rows, so a small{" "}
        <Formula of="S" /> keeps every load close.
      </>
    ),
  };
  return asides[kind];
}

/** The narration alone. */
export function Caption(): VNode | null {
  if (!shape.value || !answer.value) return null;
  return (
    <>
      <Narration shape={shape.value} answer={answer.value} step={playhead.step.value} />
      <Glossary onPoint={point} />
    </>
  );
}

export function Words(): VNode | null {
  const shown = shape.value;
  const solved = answer.value;
  const step = playhead.step.value;
  const kind = solved?.trace.scenes[step]?.kind;
  if (!shown || !solved || !kind) return null;
  return (
    <>
      <Caption />
      {(kind === "relax" || kind === "no-uncross") && solved.start !== "given" && (
        <StartNote start={solved.start} />
      )}
      <p class="note">{aside(kind, shown, solved)}</p>
      <Pseudocode shape={shown} answer={solved} step={step} />
    </>
  );
}
