import type { VNode } from "preact";
import { usePlayerKeys } from "../figure/Player.tsx";
import { lesson } from "../state/address.ts";
import { currentAnswer, outcome } from "../state/solving.ts";
import { answer, playhead } from "../state/view.ts";
import { Chips } from "./Chips.tsx";
import { Figure } from "./Ladder.tsx";
import { Notices } from "./Notices.tsx";
import { Outcome } from "./Outcome.tsx";
import { Controls, Stage } from "./Stage.tsx";
import { StepPart, stepping } from "./stepping.tsx";
import type { Teaching } from "./teaching.ts";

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

function RingAndPlayer(): VNode {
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

/** For a frame in another page: one part of the course, or else the ring and its player alone. */
export function Embed({ Course }: Pick<Teaching, "Course">): VNode {
  return lesson.value === undefined ? <RingAndPlayer /> : <Course slug={lesson.value} />;
}
