import type { VNode } from "preact";
import { usePlayerKeys } from "../figure/Player.tsx";
import { currentAnswer, outcome } from "../state/solving.ts";
import { answer, playhead } from "../state/view.ts";
import { Chips } from "./Chips.tsx";
import { Figure } from "./Ladder.tsx";
import { Notices } from "./Notices.tsx";
import { Outcome } from "./Outcome.tsx";
import { Controls, Stage } from "./Stage.tsx";
import { StepPart, stepping } from "./stepping.tsx";

function Caption(): VNode {
  const shown = answer.value;
  const live = currentAnswer.value !== undefined;
  return (
    <div class="embed-caption">
      {outcome.value?.fault && <p role="alert">{outcome.value.fault.cause}</p>}
      {stepping.value ? <StepPart name="Caption" /> : <Outcome />}
      <p class="note">
        {shown?.routing && (
          <>
            α <Figure id="alpha" value={shown.value} live={live} />, LP bound{" "}
            <Figure id="alpha-lp" value={shown.lp} live={live} /> ·{" "}
          </>
        )}
        <a href={location.pathname + location.hash} target="_blank" rel="noopener">
          Open in ringroute
        </a>
      </p>
    </div>
  );
}

/** The ring and its player alone, for a frame in another page. */
export function Embed(): VNode {
  usePlayerKeys(playhead);
  return (
    <main class="embed">
      <h1 class="unseen">ringroute</h1>
      <div>
        <Notices />
        <Chips editable={false} />
      </div>
      <Stage editable={false} />
      <Controls />
      <Caption />
    </main>
  );
}
