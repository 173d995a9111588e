/** The answer in plain words, and its figures side by side. */

import type { ComponentChildren, VNode } from "preact";
import { fits } from "../engine/module.ts";
import type { Answer, Shape } from "../engine/types.ts";
import { END } from "../figure/playhead.ts";
import { edgeName } from "../figure/subject.ts";
import { difference } from "../state/baseline.ts";
import { showPlan } from "../state/moving.ts";
import { choose, problem, setDesigning } from "../state/session.ts";
import { currentAnswer, type Outcome, outcome, stopSearch } from "../state/solving.ts";
import { playhead, select, showPrices } from "../state/view.ts";
import {
  brief,
  count,
  figure,
  isFull,
  percent,
  percentAtMost,
  ratio,
  sentence,
  signed,
} from "../ui/format.ts";

const FINAL = { best: "best", round: "rounded", scheme: "scheme", "wilfong-winkler": "exact" };

/** A figure that scripts can read in full, as long as it belongs to the ring as it stands. */
export function Figure({ id, value, live }: { id: string; value: number; live: boolean }): VNode {
  return (
    <span data-testid={live ? id : undefined} data-value={live ? value : undefined}>
      {id.startsWith("alpha") ? ratio(value) : figure(value)}
    </span>
  );
}

function Tile({
  name,
  hint,
  over,
  children,
}: {
  name: string;
  hint: string;
  over: boolean;
  children: ComponentChildren;
}): VNode {
  return (
    <div title={hint} class={over ? "over" : undefined}>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function Tiles({ answer, live }: { answer: Answer; live: boolean }): VNode {
  const stem = answer.design ? "cost" : "alpha";
  const tiles: [name: string, hint: string, id: string, value: number | undefined][] = [
    ["shortest", "Every demand on its short path", "-shortest", answer.routing?.shortest],
    ["LP bound", "The least there can be, even if demands may split", "-lp", answer.lp],
    [
      "rounded",
      "After uncrossing and unsplitting",
      "-rounded",
      answer.method === "round" ? undefined : answer.rounded,
    ],
    [FINAL[answer.method], "The routing that is shown", "", answer.value],
  ];
  return (
    <div class="figures">
      <span
        title={answer.design ? undefined : "α is the busiest edge's load divided by its capacity"}
      >
        {answer.design ? "cost" : "α"}
      </span>
      <dl>
        {tiles.map(
          ([name, hint, id, value]) =>
            value !== undefined && (
              <Tile key={id} name={name} hint={hint} over={!answer.design && !fits(value)}>
                <Figure id={stem + id} value={value} live={live} />
              </Tile>
            ),
        )}
      </dl>
    </div>
  );
}

function Headline({ shape, answer }: { shape: Shape; answer: Answer }): VNode {
  if (answer.design) {
    const { bill, modular, survives } = answer.design;
    const edges = bill.lines.length;
    const [lead, rest] = edges
      ? [
          `Widen ${count(edges, modular ? "link" : "edge")}`,
          `at a cost of ${figure(answer.value)}${survives ? ", to survive any cut" : ""}.`,
        ]
      : [
          "Nothing to buy.",
          survives ? "The traffic fits after any single cut." : "The traffic fits as it is.",
        ];
    return (
      <p class="headline">
        <strong>{lead}</strong> {rest}
      </p>
    );
  }
  const edge = answer.routing?.bottleneck;
  const lead = fits(answer.value)
    ? "Fits."
    : fits(answer.bound)
      ? "This routing does not fit."
      : "Does not fit.";
  return (
    <p class="headline">
      <strong class={fits(answer.value) ? undefined : "over"}>{lead}</strong>{" "}
      <span>
        {edge === undefined
          ? "No edge carries any traffic."
          : `Busiest edge ${edgeName(shape, edge)}, ${percent(answer.value)}.`}
      </span>
    </p>
  );
}

function standing(answer: Answer, search: Outcome["search"]): string {
  if (answer.optimal) return "Optimal, proved.";
  const room = `The optimum is at most ${percentAtMost(1 - answer.bound / answer.value)} lower.`;
  if (search === "running") return `Searching, ${answer.seconds.toFixed(1)} s. ${room}`;
  if (answer.complete || (!search && answer.method === "round")) return room;
  const promise =
    problem.value?.settings.method === "scheme" ? " The guarantee is not established." : "";
  return `${search === "stopped" ? "Stopped." : "Time is up."}${promise} ${room}`;
}

function comparison(
  { before, after, loads }: NonNullable<typeof difference.value>,
  { design }: Answer,
): string {
  const same = before === after || isFull(after / before);
  if (!same)
    return `${design ? "Cost" : "α"} ${signed(after - before, design ? figure : brief)} on the baseline.`;
  const changed = loads.filter((change) => change !== 0).length;
  return changed === 0
    ? "As the baseline."
    : `The baseline's ${design ? "cost" : "α"}, with other loads on ${count(changed, "edge")}.`;
}

function togglePrices(): void {
  playhead.jump(END);
  select(undefined);
  showPlan(undefined);
  showPrices.value = !showPrices.value;
}

function Standing({ answer, search }: { answer: Answer; search: Outcome["search"] }): VNode {
  const change = difference.value;
  return (
    <div class="standing">
      <p data-testid="standing" data-search={search}>
        {standing(answer, search)}
        {change && <b> {comparison(change, answer)}</b>}
      </p>
      {search === "running" && (
        <progress
          aria-label="Time spent"
          value={answer.seconds}
          max={problem.value?.settings.time_limit ?? 5}
        />
      )}
      {search === "running" && (
        <button type="button" onClick={stopSearch}>
          Stop
        </button>
      )}
      {answer.lp > 0 && !answer.design?.survives && (
        <button type="button" class="quiet" aria-pressed={showPrices.value} onClick={togglePrices}>
          Why not lower?
        </button>
      )}
      {answer.routing && !fits(answer.value) && (
        <button type="button" class="quiet" onClick={() => setDesigning(true)}>
          Find the cheapest upgrade
        </button>
      )}
    </div>
  );
}

export function Verdict(): VNode {
  const { shape, answer, fault, search, valid } = outcome.value ?? {};
  const refused =
    valid && answer && fault?.startsWith("method") && problem.value?.settings.method !== "best";
  return (
    <section class={valid === false ? "verdict stale" : "verdict"} aria-label="Verdict">
      {fault && (
        <p class="fault" role="alert">
          {valid && !answer && <strong>No routing: </strong>}
          {sentence(
            fault.replace(/^method: /, "").replace(/^survive:/, "Survival cannot be designed:"),
          )}{" "}
          {refused && (
            <button type="button" class="quiet" onClick={() => choose({ method: "best" })}>
              Use best
            </button>
          )}
        </p>
      )}
      {!outcome.value && <p class="headline">Solving…</p>}
      {shape && answer && (
        <>
          <div aria-live={search === "running" ? "off" : "polite"}>
            <Headline shape={shape} answer={answer} />
          </div>
          <Tiles answer={answer} live={currentAnswer.value !== undefined} />
          <Standing answer={answer} search={search} />
        </>
      )}
    </section>
  );
}
