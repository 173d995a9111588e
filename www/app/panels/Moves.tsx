/** The least α for each number of moves from today's routes, as a curve whose points the ring can show. */

import type { VNode } from "preact";
import { fits } from "../../engine/module.ts";
import { plannerClient } from "../../engine/planner.ts";
import type { MovePlans, PlanRecord, RingDocument, Show } from "../../engine/types.ts";
import { spell } from "../../model/routing.ts";
import {
  catchingUp,
  isShown,
  type OnShow,
  otherState,
  routeOf,
  show,
  showBest,
  showState,
} from "../../state/showing.ts";
import { currentAnswer, outcome } from "../../state/solving.ts";
import { count, percent } from "../../ui/format.ts";
import { useSize } from "../../ui/hooks.ts";
import { Table } from "../../ui/Table.tsx";
import { ToFit } from "../inspector/ToFit.tsx";
import { SubjectTable } from "./SubjectTable.tsx";
import { useSurvey } from "./survey.ts";

const client = plannerClient();
const MOST_MOVES = 10;
/** The curve's height, and the room round it for its axes. */
const HEIGHT = 150;
const LEFT = 44;
const RIGHT = 14;
const TOP = 12;
const BOTTOM = 34;

interface CurveProps {
  plans: PlanRecord[];
  /** The α of the best routing, which no number of moves gets below. */
  best: number | undefined;
  shown: number;
  onShow(moves: number): void;
}

function Curve({ plans, best, shown, onShow }: CurveProps): VNode {
  const [ref, { width }] = useSize<HTMLDivElement>();
  const high = plans[0]?.alpha ?? 1;
  const low = Math.min(best ?? high, plans.at(-1)?.alpha ?? high);
  const x = (moves: number): number => LEFT + 8 + ((width - LEFT - RIGHT - 8) * moves) / MOST_MOVES;
  const y = (alpha: number): number =>
    TOP + (HEIGHT - TOP - BOTTOM) * (high > low ? (high - alpha) / (high - low) : 0.5);
  const levels = [...new Set([high, low])];
  const rule = (alpha: number, style: string, named: boolean): VNode => (
    <g key={style + alpha} class={style}>
      <path d={`M${LEFT} ${y(alpha)}H${width - RIGHT}`} />
      {named && (
        <text x={LEFT - 4} y={y(alpha) + 4} text-anchor="end">
          {percent(alpha)}
        </text>
      )}
    </g>
  );
  const nearest = (event: PointerEvent & { currentTarget: Element }): void => {
    const place =
      (event.clientX - event.currentTarget.getBoundingClientRect().left - x(0)) / (x(1) - x(0));
    onShow(Math.max(0, Math.min(plans.length - 1, Math.round(place))));
  };
  return (
    <div ref={ref} class="curve" data-chart="moves">
      {width > 0 && (
        <svg
          width={width}
          height={HEIGHT}
          viewBox={`0 0 ${width} ${HEIGHT}`}
          role="img"
          aria-label="The busiest edge against the number of moves"
          onPointerDown={nearest}
        >
          {levels.map((alpha) => rule(alpha, "level", true))}
          {low < 1 &&
            high > 1 &&
            rule(
              1,
              "full",
              levels.every((alpha) => Math.abs(y(alpha) - y(1)) > 12),
            )}
          <path
            class="line"
            d={`M${plans.map(({ alpha }, moves) => `${x(moves)} ${y(alpha)}`).join("L")}`}
          />
          {plans.map(({ alpha, optimal }, moves) => (
            <g key={moves}>
              <circle
                class={`${fits(alpha) ? "" : "over"} ${optimal ? "proved" : ""}`}
                cx={x(moves)}
                cy={y(alpha)}
                r={moves === shown ? 7 : 4}
              />
              <text x={x(moves)} y={HEIGHT - 16} text-anchor="middle">
                {moves}
              </text>
            </g>
          ))}
          <text x={(x(0) + x(MOST_MOVES)) / 2} y={HEIGHT - 2} text-anchor="middle">
            demands moved, at most
          </text>
        </svg>
      )}
    </div>
  );
}

export function Moved({ plan }: { plan: OnShow }): VNode | null {
  return (
    <SubjectTable
      tall
      label="Demands to move"
      head={["Demand to move", plan.document.unit ?? "Value", "To"]}
      shape={plan.shape}
      document={plan.document}
      kind="demand"
      subjects={plan.moves ?? []}
      cells={(demand) => [plan.shape.values[demand] ?? 0, routeOf(plan, demand)]}
    />
  );
}

function stateOf({ moves }: PlanRecord): Show {
  return moves.length === 0 ? { state: "today" } : { state: "plan", moves };
}

function Points({ found, partial }: { found: MovePlans; partial: boolean }): VNode {
  const { curve, gains, solved } = found;
  const rows = solved ? [...gains, solved] : gains;
  const standing = (point: PlanRecord): string => {
    if (point === solved) return "as solved";
    return point.optimal ? "proved" : partial ? "searching" : "best found";
  };
  const row = (point: PlanRecord): VNode => (
    <>
      <th scope="row">
        <button
          type="button"
          class="cell"
          aria-pressed={isShown(stateOf(point))}
          onClick={() => (isShown(stateOf(point)) ? showBest() : showState(stateOf(point)))}
        >
          {point.moves.length === 0 ? "No moves" : count(point.moves.length, "move")}
        </button>
      </th>
      <td class={fits(point.alpha) ? undefined : "over"} data-value={point.alpha}>
        {percent(point.alpha)}
      </td>
      <td>{standing(point)}</td>
    </>
  );
  return (
    <>
      <Curve
        plans={curve}
        best={solved?.alpha}
        shown={curve.findIndex((point) => isShown(stateOf(point)))}
        onShow={(moves) => curve[moves] && showState(stateOf(curve[moves]))}
      />
      <Table
        label="Moves"
        class="brief"
        head={["Show on the ring", "Use", "Least?"]}
        fileHead={["Moves", "α", "Least?"]}
        count={rows.length}
        row={(index) => rows[index] && row(rows[index])}
        cells={(index) =>
          rows[index] ? [rows[index].moves.length, rows[index].alpha, standing(rows[index])] : []
        }
      />
    </>
  );
}

export function Moves({ document }: { document: RingDocument }): VNode {
  // The method's routing joins the curve once its search has ended.
  const solved = outcome.value?.search === "running" ? undefined : currentAnswer.value;
  const survey = useSurvey<MovePlans>(
    client,
    document,
    (sent, view, progress) => client.call("surveyMoves", [sent, view, MOST_MOVES], progress),
    { routing: solved && spell(solved.shares) },
  );
  const { found, fault, busy, partial = false } = survey;
  const given = document.demands.some((demand) => demand.route);
  const plan = show.value.state === "plan" && !catchingUp.value ? otherState.value : undefined;
  return (
    <>
      <p class="note">
        A move turns one demand round.{" "}
        {given
          ? "Demands without a route in service take their short path today."
          : "No routes in service are given, so today's are the short paths."}
      </p>
      <ToFit />
      {fault && !busy && <p class="fault">{fault}</p>}
      {busy && <p class="note">Searching…</p>}
      {found && !busy && <Points found={found} partial={partial} />}
      {plan && <Moved plan={plan} />}
    </>
  );
}
