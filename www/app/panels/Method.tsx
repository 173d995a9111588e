import type { VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { plannerClient } from "../../engine/planner.ts";
import type { MethodName, MethodRow, RingDocument } from "../../engine/types.ts";
import { Formula } from "../../figure/narration/Formula.tsx";
import { choose, problem } from "../../state/session.ts";
import { Labelled, NumberField, Select, Slider } from "../../ui/fields.tsx";
import { figure, ratio, sentence } from "../../ui/format.ts";
import { IconButton } from "../../ui/Icon.tsx";
import { type Cell, TableSaver } from "../../ui/Table.tsx";
import { useSurvey } from "./survey.ts";

const client = plannerClient();

const METHODS: Record<MethodName, [title: string, gist: string]> = {
  best: ["Best", "Rounds, then searches until the result is proved optimal or time is up."],
  round: ["Rounding", "Solves the LP, uncrosses and unsplits. Fast, with a guarantee."],
  "wilfong-winkler": ["Wilfong–Winkler", "Exact and fast, when all demands are equal."],
  scheme: [
    "Approximation scheme",
    "Tries the big demands' directions and rounds the rest. A smaller ε promises more, and takes longer.",
  ],
};
const STARTS = [
  ["spread", "spread optimum"],
  ["vertex", "the LP's vertex"],
  ["given", "the file's shares"],
] as const;
const ENGINES = [
  ["ring", "ring simplex"],
  ["minilp", "minilp"],
] as const;

function duration(seconds: number): string {
  if (seconds < 0.001) return "< 1 ms";
  return seconds < 1 ? `${Math.round(1000 * seconds)} ms` : `${seconds.toFixed(1)} s`;
}

function Compared({ row: { method, guarantee, result, refusal = "" } }: { row: MethodRow }): VNode {
  const promise = guarantee.includes("<") ? <Formula of={guarantee} /> : guarantee;
  const remark = !result ? (
    sentence(refusal)
  ) : result.complete ? (
    promise
  ) : (
    <>Time was up, so this is not established: {promise}</>
  );
  return (
    <tr>
      <th scope="row">
        {METHODS[method][0]}
        <small>{remark}</small>
      </th>
      <td data-value={result?.alpha}>
        {result ? ratio(result.alpha) : "–"}
        {result?.optimal && <small>optimal</small>}
      </td>
      <td>{result ? duration(result.seconds) : "–"}</td>
    </tr>
  );
}

function Comparison({ document }: { document: RingDocument }): VNode {
  const {
    found: rows,
    fault,
    busy,
  } = useSurvey(client, document, (text, settings) =>
    client.call("surveyMethods", [text, settings]),
  );
  const save = useContext(TableSaver);
  if (!rows || busy)
    return <p class="note">{(!busy && fault) || "Running each method, up to the time limit…"}</p>;
  const cells = ({ method, guarantee, result, refusal = "" }: MethodRow): Cell[] => [
    METHODS[method][0],
    result ? guarantee : refusal,
    result?.alpha ?? "",
    result?.seconds ?? "",
  ];
  const file = (): void =>
    save?.("Methods", ["Method", "Guarantee", "α", "Seconds"], rows.map(cells));
  return (
    <table class="comparison" aria-label="Comparison">
      <thead>
        <tr>
          <th scope="col">
            Method and guarantee{" "}
            <IconButton icon="save" label="Save the comparison as CSV" onClick={file} />
          </th>
          <th scope="col">α</th>
          <th scope="col">Time</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <Compared key={row.method} row={row} />
        ))}
      </tbody>
    </table>
  );
}

export function Method({ document }: { document: RingDocument }): VNode {
  const [comparing, setComparing] = useState(false);
  const { settings = {}, design = false } = problem.value ?? {};
  const {
    method = "best",
    epsilon = 0.2,
    start = "vertex",
    engine = "ring",
    time_limit = 5,
  } = settings;
  const names = (Object.keys(METHODS) as MethodName[]).filter(
    (name) => !design || name !== "wilfong-winkler",
  );
  const given = start === "given" || document.demands.some((demand) => demand.share !== undefined);
  return (
    <>
      <div class="form">
        <Labelled text="Method">
          <Select
            label="Method"
            value={method}
            options={names.map((name) => [name, METHODS[name][0]] as const)}
            onChange={(next) => choose({ method: next })}
          />
        </Labelled>
        <p class="note">{METHODS[method][1]}</p>
        {method === "scheme" && (
          <Slider
            label="Epsilon"
            value={epsilon}
            text={figure(epsilon)}
            min={0.02}
            max={1}
            step={0.01}
            onChange={(next, gesture) => choose({ epsilon: next }, gesture)}
          />
        )}
        <Labelled text="Start from">
          <Select
            label="Start from"
            value={start}
            options={STARTS.filter(([name]) => given || name !== "given")}
            onChange={(next) => choose({ start: next })}
          />
        </Labelled>
        <Labelled text="LP engine">
          <Select
            label="LP engine"
            value={engine}
            options={ENGINES}
            onChange={(next) => choose({ engine: next })}
          />
        </Labelled>
        <Labelled text="Time limit in seconds">
          <NumberField
            label="Time limit in seconds"
            value={time_limit}
            onChange={(next) => choose({ time_limit: next })}
          />
        </Labelled>
        {!design && (
          <button type="button" aria-expanded={comparing} onClick={() => setComparing(!comparing)}>
            Compare the methods
          </button>
        )}
      </div>
      {comparing && !design && <Comparison document={document} />}
    </>
  );
}
