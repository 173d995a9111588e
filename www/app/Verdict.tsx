/** The verdict, and the three states that a planner asks about first. All of its words come from the study. */

import type { VNode } from "preact";
import type { Answer, Reading, Show } from "../engine/types.ts";
import { difference } from "../state/baseline.ts";
import { choose, problem, setDesigning } from "../state/session.ts";
import { catchingUp, isShown, otherState, show, showFault, showState } from "../state/showing.ts";
import {
  currentAnswer,
  type Outcome,
  outcome,
  resumeSearch,
  stopSearch,
} from "../state/solving.ts";
import { sentence } from "../ui/format.ts";
import { Figure, Ladder } from "./Ladder.tsx";
import { stepping } from "./stepping.tsx";

const WORST_CUT =
  "Today's routes after the cut that leaves the ring fullest. Another cut may lose more.";

interface StateProps {
  reading: Reading;
  state: Show;
  /** The hook for scripts, as long as the figure belongs to the ring as it stands. */
  id?: string | false;
}

function StateButton({ reading, state, id }: StateProps): VNode {
  return (
    <button
      type="button"
      title={state.state === "worst-cut" ? WORST_CUT : undefined}
      aria-pressed={isShown(state)}
      onClick={() => showState(state)}
    >
      <span>{reading.name}</span>{" "}
      <b
        class={reading.over ? "over" : undefined}
        data-testid={id || undefined}
        data-value={id ? reading.alpha : undefined}
      >
        {reading.text}
      </b>{" "}
      {reading.loss && <span class="over">{reading.loss}</span>}
    </button>
  );
}

function States({ answer: { verdict }, live }: { answer: Answer; live: boolean }): VNode {
  const isOfThree = !("moves" in show.value);
  const other = isOfThree || catchingUp.value ? undefined : otherState.value?.reading;
  return (
    <fieldset class="states" aria-label="State on show" aria-busy={catchingUp.value}>
      <StateButton reading={verdict.today} state={{ state: "today" }} id={live && "alpha-today"} />
      <StateButton reading={verdict.best} state={{ state: "best" }} />
      {verdict.worst_cut && (
        <StateButton
          reading={verdict.worst_cut}
          state={{ state: "worst-cut" }}
          id={live && "alpha-worst-cut"}
        />
      )}
      {other && (
        <div class="other">
          <StateButton reading={{ ...other, name: `On show: ${other.name}` }} state={show.value} />
        </div>
      )}
    </fieldset>
  );
}

/** How far the search has come, unless it has come to its end. */
function progressInWords(answer: Answer, search: Outcome["search"]): string {
  if (search === "running") return `Searching, ${answer.seconds.toFixed(1)} s. `;
  if (answer.optimal || answer.complete) return "";
  const isScheme = problem.value?.settings.method === "scheme";
  const promise = isScheme ? "The guarantee is not established. " : "";
  return `${search === "stopped" ? "Stopped." : "Time is up."} ${promise}`;
}

function Standing({ answer, search }: { answer: Answer; search: Outcome["search"] }): VNode {
  const live = currentAnswer.value !== undefined;
  const { kind, standing } = answer.verdict;
  const stem = answer.design ? "cost" : "alpha";
  return (
    <div class="standing">
      <p data-testid="standing" data-search={search}>
        {!stepping.value && (
          <>
            {answer.design ? "Cost" : "Best α"}{" "}
            <Figure id={stem} value={answer.value} live={live} />, LP bound{" "}
            <Figure id={`${stem}-lp`} value={answer.lp} live={live} />.{" "}
          </>
        )}
        {progressInWords(answer, search)}
        {standing}
        {difference.value && <b> {difference.value.brief}</b>}
      </p>
      {search === "running" && (
        <>
          <progress
            aria-label="Time spent"
            value={answer.seconds}
            max={problem.value?.settings.time_limit ?? 5}
          />
          <button type="button" onClick={stopSearch}>
            Stop
          </button>
        </>
      )}
      {search === "stopped" && !answer.optimal && (
        <button type="button" class="quiet" onClick={resumeSearch}>
          Search on
        </button>
      )}
      {(kind === "does-not-fit" || kind === "undecided") && (
        <button type="button" class="quiet" onClick={() => setDesigning(true)}>
          Find the cheapest upgrade
        </button>
      )}
    </div>
  );
}

function Fault({ outcome: { fault, valid, answer } }: { outcome: Outcome }): VNode | null {
  if (!fault) return null;
  const canUseBest =
    valid && answer && fault.place === "method" && problem.value?.settings.method !== "best";
  const lead = fault.place === "survive" ? "Survival cannot be designed: " : "No routing: ";
  return (
    <p class="fault" role="alert">
      {valid && !answer && <strong>{lead}</strong>}
      {sentence(fault.cause)}{" "}
      {canUseBest && (
        <button type="button" class="quiet" onClick={() => choose({ method: "best" })}>
          Use best
        </button>
      )}
    </p>
  );
}

export function Verdict(): VNode {
  const { answer, search, valid } = outcome.value ?? {};
  const live = currentAnswer.value !== undefined;
  const verdict = answer?.verdict;
  return (
    <section class={valid === false ? "verdict stale" : "verdict"} aria-label="Verdict">
      {outcome.value ? <Fault outcome={outcome.value} /> : <p class="headline">Solving…</p>}
      {answer && verdict && (
        <>
          <div aria-live={search === "running" ? "off" : "polite"}>
            <p class="headline" data-verdict={live ? verdict.kind : undefined}>
              <strong class={verdict.alarming ? "over" : undefined}>{verdict.lead}</strong>{" "}
              {verdict.detail}
            </p>
          </div>
          {verdict.loss && (
            <p class="loss" role={verdict.alarming ? "alert" : undefined}>
              {verdict.loss}
            </p>
          )}
          {answer.routing && !stepping.value && <States answer={answer} live={live} />}
          <Ladder answer={answer} live={live} shown={stepping.value} />
          {showFault.value && valid && (
            <p class="fault" role="alert">
              That state cannot be shown. {sentence(showFault.value)}
            </p>
          )}
          <Standing answer={answer} search={search} />
        </>
      )}
    </section>
  );
}
