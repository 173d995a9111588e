import type { VNode } from "preact";
import type { RingExport, StateExport } from "../../engine/importer.ts";
import { instanceTone } from "../../figure/instances.ts";
import { whatIfs } from "../../model/what-ifs.ts";
import { titleOf } from "../../model/work.ts";
import { exportFile, exportState, save } from "../../state/exporting.ts";
import { channelling, problem } from "../../state/session.ts";
import { onShow } from "../../state/showing.ts";
import { playhead } from "../../state/view.ts";
import { named } from "../../ui/format.ts";
import { type Caption, standaloneSvg, toPng } from "../../ui/pictures.ts";

const STATE_FILES: [StateExport, string][] = [
  ["report", "Report (HTML)"],
  ["workbook", "Workbook (XLSX)"],
  ["routes", "Routes (CSV)"],
  ["loads", "Loads (CSV)"],
];

const RING_FILES: [RingExport, string][] = [
  ["json", "Instance (JSON)"],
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
    selector: "svg.ring",
    reads: (unit) =>
      `${problem.peek()?.design ? `Capacity to add, in ${unit}` : `Loads in ${unit} and in percent of capacity`}. A chord is a demand. A red rim marks 90% or more.`,
    keys: EDGES,
  },
  {
    name: "channels",
    title: "Lightpaths",
    selector: ".ring-box > .tracks",
    reads: () =>
      "Each channel is a track, the first outermost. Solid arcs are lit. A diamond is a translator.",
    keys: [],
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

/** The keys that only some states of a picture need. */
function furtherKeys({ name, keys }: Picture): Caption["keys"] {
  const further: Caption["keys"] = [];
  if (problem.peek()?.design && keys === EDGES) further.push(["accent", "capacity to add"]);

  const blocked = (name === "ring" && onShow.peek()?.shape.blocked) || [];
  for (const instance of blocked.keys())
    further.push([instanceTone(instance), `instance ${instance + 1}: its chords and its block`]);
  return further;
}

function captionOf(picture: Picture): Caption {
  const { title, reads, keys } = picture;
  const { document: ring = { demands: [] } } = problem.peek() ?? {};
  const [step, last] = [playhead.step.peek(), playhead.last.peek()];
  const routed = step < last ? `Step ${step} of ${last}` : onShow.peek()?.title;
  const shown = channelling.peek() ? undefined : routed;
  const state = [...(shown ? [shown] : []), ...whatIfs(ring, named).map(({ text }) => text)];
  return {
    title: `${named(titleOf(ring))}: ${title.toLowerCase()}`,
    lines: [
      ...(state.length > 0 ? [`${state.join("; ")}.`] : []),
      reads(ring.unit ?? "units of traffic"),
    ],
    keys: [...keys, ...furtherKeys(picture)],
  };
}

/** Exports a drawing as it stands on the page. */
function exportPicture(
  name: string,
  drawing: SVGSVGElement,
  caption: Caption,
  format: "svg" | "png",
): Promise<void> {
  return save(`-${name}.${format}`, async () =>
    format === "svg" ? standaloneSvg(drawing, caption) : toPng(standaloneSvg(drawing, caption)),
  );
}

export function Exports({ close }: { close(): void }): VNode {
  const pictures = PICTURES.filter(({ selector }) => document.querySelector(selector));
  // The tables of routes and loads are those of a routing, which a channel plan does not share.
  const isOfPlan = ([kind]: [StateExport, string]): boolean =>
    ["report", "workbook"].includes(kind);
  const files = channelling.value ? STATE_FILES.filter(isOfPlan) : STATE_FILES;
  const shown = channelling.value ? "The channel plan" : onShow.value?.title;
  const save = (picture: Picture, format: "svg" | "png"): void => {
    const drawing = document.querySelector<SVGSVGElement>(picture.selector);
    if (drawing) void exportPicture(picture.name, drawing, captionOf(picture), format).then(close);
  };
  const entry = (title: string, write: () => Promise<void>): VNode => (
    <li key={title}>
      <button type="button" class="entry" onClick={() => write().then(close)}>
        {title}
      </button>
    </li>
  );
  return (
    <ul class="entries">
      {shown && <li class="group">{shown}</li>}
      {files.map(([kind, title]) => entry(title, () => exportState(kind)))}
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
      <li class="group">The ring itself</li>
      {RING_FILES.map(([kind, title]) => entry(title, () => exportFile(kind)))}
    </ul>
  );
}
