/** The unrolled ring and the charts of a step, joined to the page's state. */

import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { isRounding } from "../../figure/moment.ts";
import { GapChart, SumChart } from "../../figure/stepCharts.tsx";
import { indexOf } from "../../figure/subject.ts";
import { StepControls } from "../../figure/unrolled/StepControls.tsx";
import { Unrolled } from "../../figure/unrolled/Unrolled.tsx";
import { useOpening } from "../../figure/unrolled/useOpening.ts";
import { focus, moment, playhead, point, select, selected, shape } from "../../state/view.ts";
import { reducedMotion } from "../../ui/hooks.ts";

/** The ring opens by itself only once, when the first scene is first shown. */
let introduced = false;

export function StepFigures(): VNode | null {
  const shown = shape.value;
  const now = moment.value;
  const [chosen, setChosen] = useState<number>();
  const pressed = indexOf(selected.value, "edge");
  const box = useRef<HTMLDivElement>(null);
  const opening = useOpening();
  const atStart = now?.index === 0;
  useEffect(() => {
    if (pressed !== undefined) setChosen(pressed);
  }, [pressed]);
  useEffect(() => {
    if (atStart && !introduced) opening.playWhenSeen();
    introduced ||= atStart;
  }, [atStart]);
  const rounding = now !== undefined && isRounding(now.scene);
  useEffect(() => {
    if (!rounding) return;
    opening.set(1);
    // In one column these figures stand below the player, and so perhaps below the fold.
    box.current?.scrollIntoView({
      block: "nearest",
      behavior: reducedMotion() ? "auto" : "smooth",
    });
  }, [rounding]);
  const choose = (edge: number | undefined): void => {
    select(undefined);
    setChosen(edge);
  };
  if (!shown || !now) return null;
  const { kind } = now.scene;
  return (
    <div ref={box} class="step-figures">
      <StepControls playhead={playhead} moment={now} onUnroll={opening.play} />
      <Unrolled
        shape={shown}
        moment={now}
        open={opening.open}
        edge={chosen}
        focus={focus.value}
        onPoint={point}
        onEdge={choose}
      />
      {(kind === "flush" || kind === "unsplit") && <SumChart shape={shown} moment={now} />}
      {kind === "improve" && <GapChart moment={now} />}
    </div>
  );
}
