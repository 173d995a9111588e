import type { VNode } from "preact";
import type { Question } from "./types.ts";

interface Props {
  question: Question;
  chosen: number | undefined;
  onChoose(choice: number): void;
}

/** A question that is answered before the figure gives the answer away. The first answer stands. */
export function Prediction({ question: { ask, choices, answer }, chosen, onChoose }: Props): VNode {
  const choice = choices[chosen ?? -1];
  const look = (index: number): string => {
    if (!choice) return "";
    return choices[index]?.right ? "right" : index === chosen ? "wrong" : "passed";
  };
  return (
    <fieldset class="card prediction">
      <legend>Predict</legend>
      <p>{ask}</p>
      <div class="choices">
        {choices.map(({ label }, index) => (
          <button
            key={index}
            type="button"
            class={look(index)}
            aria-pressed={index === chosen}
            aria-disabled={choice !== undefined}
            onClick={() => choice ?? onChoose(index)}
          >
            {label}
          </button>
        ))}
      </div>
      <p class="feedback" role="status">
        {choice && (
          <>
            <strong class={choice.right ? "right" : "wrong"}>
              {choice.right ? "Right." : "Not so."}
            </strong>{" "}
            {!choice.right && choice.why} {answer}
          </>
        )}
      </p>
    </fieldset>
  );
}
