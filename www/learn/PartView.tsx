import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Prediction } from "./Prediction.tsx";
import { useReveal } from "./reveal.ts";
import type { Part, Study } from "./types.ts";

interface Props {
  part: Part;
  study: Study;
  onDone(): void;
}

/** One part of a lesson: words and a prediction, then the figure with its task, then the moral and the proof. */
export function PartView({ part, study, onDone }: Props): VNode {
  const question = useMemo(() => part.predict?.(study), [part, study]);
  const [chosen, setChosen] = useState<number>();
  const [done, setDone] = useState(false);
  const open = question === undefined || chosen !== undefined;
  useReveal(chosen, done);
  useEffect(() => {
    if (done && open) onDone();
  }, [done, open, onDone]);
  return (
    <>
      <div class="words">
        <h2>{part.title}</h2>
        {part.intro(study)}
      </div>
      {question && <Prediction question={question} chosen={chosen} onChoose={setChosen} />}
      <part.activity
        study={study}
        open={open}
        onResult={(result) => setDone((old) => old || result)}
      />
      <div class="words after">
        <div aria-live="polite">
          {open && done && part.moral && <div class="moral">{part.moral(study)}</div>}
        </div>
        {open && part.proof && (
          <details>
            <summary>Proof: {part.proof.title}</summary>
            {part.proof.body}
          </details>
        )}
      </div>
    </>
  );
}
