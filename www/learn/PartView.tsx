import type { VNode } from "preact";
import { useContext, useEffect, useMemo, useState } from "preact/hooks";
import { Owner, useAttempt, useKept } from "./kept.ts";
import { Prediction } from "./Prediction.tsx";
import { useLecture } from "./projector/lecture.ts";
import { newRemote, TaskRemote } from "./projector/remote.ts";
import { useReveal } from "./reveal.ts";
import type { Part, Study } from "./types.ts";

interface Props {
  part: Part;
  study: Study;
  /** Whether a clicker's keys work the part. */
  projected: boolean;
  onDone(): void;
  /** The keys have run off one end of the part. */
  onTurn(by: 1 | -1): void;
}

/** One part of a lesson: words and a prediction, then the figure with its task, then the moral and the proof. */
export function PartView({ part, study, projected, onDone, onTurn }: Props): VNode {
  const question = useMemo(() => part.predict?.(study), [part, study]);
  const [chosen, setChosen] = useKept<number | undefined>("chosen", () => undefined);
  const [done, setDone] = useState(false);
  const task = `${useContext(Owner)}/task`;
  const [attempt, restartTask] = useAttempt(task);
  const [remote] = useKept("remote", newRemote);
  const open = question === undefined || chosen !== undefined;

  const revealAnswer = useReveal(done);
  const choose = (choice: number): void => {
    setChosen(choice);
    revealAnswer();
  };
  useEffect(() => {
    if (done && open) onDone();
  }, [done, open, onDone]);

  useLecture(projected, {
    question: question && {
      answered: open,
      setAnswered: (answered) =>
        setChosen(answered ? question.choices.findIndex(({ right }) => right) : undefined),
    },
    task: remote,
    restartTask,
    onTurn,
  });

  // A student keeps the moral once it is earned. In a lecture it goes when the last move is taken back.
  const hear = (result: boolean): void => setDone((old) => result || (old && !projected));
  return (
    <>
      <div class="words">
        <h2>{part.title}</h2>
        {part.intro(study)}
      </div>
      {question && <Prediction question={question} chosen={chosen} onChoose={choose} />}
      <TaskRemote.Provider value={remote}>
        <Owner.Provider value={task}>
          <part.activity key={attempt} study={study} open={open} onResult={hear} />
        </Owner.Provider>
      </TaskRemote.Provider>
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
