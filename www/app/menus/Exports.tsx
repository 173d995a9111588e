import type { VNode } from "preact";
import type { ExportKind } from "../../engine/importer.ts";
import { whatIfs } from "../../model/what-ifs.ts";
import { titleOf } from "../../model/work.ts";
import { exportFile, exportPicture, exportReport } from "../../state/exporting.ts";
import { plan } from "../../state/moving.ts";
import { problem } from "../../state/session.ts";
import { playhead } from "../../state/view.ts";
import { count } from "../../ui/format.ts";
import type { Caption } from "../../ui/pictures.ts";

const FILES: [ExportKind, string][] = [
  ["json", "Instance (JSON)"],
  ["routes", "Routes (CSV)"],
  ["loads", "Loads (CSV)"],
  ["demands", "Demands (CSV)"],
  ["links", "Capacities (CSV)"],
  ["lp", "Model for other solvers (LP)"],
];

interface Picture {
  name: string;
  title: string;
  selector: string;
  /** What its figures are, given the words for a unit of traffic. */
  reads(unit: string): string;
  keys: Caption["keys"];
}

const LANES: Caption["keys"] = [
  ["forward", "forward (clockwise)"],
  ["backward", "backward"],
];
const EDGES: Caption["keys"] = [...LANES, ["track", "capacity"], ["over", "overloaded"]];

const PICTURES: Picture[] = [
  {
    name: "ring",
    title: "Ring",
    selector: "[data-testid=ring]",
    reads: (unit) =>
      `${problem.peek()?.design ? `Capacity to add, in ${unit}` : `Loads in ${unit} and in percent of capacity`}. A chord is a demand. A red rim marks 90% or more.`,
    keys: EDGES,
  },
  {
    name: "loads",
    title: "Edge loads",
    selector: "[data-chart=loads] .drawn svg",
    reads: (unit) => `In ${unit}.`,
    keys: EDGES,
  },
  {
    name: "moves",
    title: "Moves",
    selector: "[data-chart=moves] svg",
    reads: () => "The busiest edge, in percent of its capacity. A filled point is proved least.",
    keys: [
      ["accent", "fits"],
      ["over", "does not fit"],
    ],
  },
  {
    name: "unrolled",
    title: "Unrolled ring",
    selector: "svg.unrolled",
    reads: (unit) => `Each path is a bar, as thick as its traffic in ${unit}.`,
    keys: [],
  },
  {
    name: "sum",
    title: "Running sum",
    selector: "[data-chart=sum] .drawn svg",
    reads: (unit) => `In ${unit}.`,
    keys: LANES,
  },
  {
    name: "gap",
    title: "Gap",
    selector: "[data-chart=gap] .drawn svg",
    reads: () => `${problem.peek()?.design ? "The cost" : "α"} after each improvement.`,
    keys: [
      ["accent", "best so far"],
      ["ink", "proved bound"],
    ],
  },
];

function captionOf({ title, reads, keys }: Picture): Caption {
  const { document: ring = { demands: [] }, design } = problem.peek() ?? {};
  const moves = plan.peek()?.moves.length;
  const state = [
    ...whatIfs(ring).map(({ text }) => text),
    ...(moves === undefined ? [] : [`Today's routes with ${count(moves, "move")}`]),
    ...(playhead.step.peek() < playhead.last.peek()
      ? [`Step ${playhead.step.peek()} of ${playhead.last.peek()}`]
      : []),
  ];
  return {
    title: `${titleOf(ring)}: ${title.toLowerCase()}`,
    lines: [
      ...(state.length > 0 ? [`${state.join("; ")}.`] : []),
      reads(ring.unit ?? "units of traffic"),
    ],
    keys: design && keys === EDGES ? [...keys, ["accent", "capacity to add"]] : keys,
  };
}

export function Exports({ close }: { close(): void }): VNode {
  const pictures = PICTURES.filter(({ selector }) => document.querySelector(selector));
  const save = (picture: Picture, format: "svg" | "png"): void => {
    const drawing = document.querySelector<SVGSVGElement>(picture.selector);
    if (drawing) void exportPicture(picture.name, drawing, captionOf(picture), format).then(close);
  };
  return (
    <ul class="entries">
      <li>
        <button type="button" class="entry" onClick={() => exportReport().then(close)}>
          Report (HTML)
        </button>
      </li>
      {FILES.map(([kind, title]) => (
        <li key={kind}>
          <button type="button" class="entry" onClick={() => exportFile(kind).then(close)}>
            {title}
          </button>
        </li>
      ))}
      {pictures.map((picture) => (
        <li key={picture.name}>
          <span class="entry">{picture.title}</span>
          {(["svg", "png"] as const).map((format) => (
            <button
              key={format}
              type="button"
              aria-label={`${picture.title} as ${format.toUpperCase()}`}
              onClick={() => save(picture, format)}
            >
              {format.toUpperCase()}
            </button>
          ))}
        </li>
      ))}
    </ul>
  );
}
