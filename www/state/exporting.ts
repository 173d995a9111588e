/** Files for the user to keep. */

import { type ExportKind, exporter } from "../engine/importer.ts";
import { textOf } from "../engine/text.ts";
import { explain } from "../engine/worker-client.ts";
import { titleOf } from "../model/work.ts";
import { sentence } from "../ui/format.ts";
import { type Caption, download, standaloneSvg, toPng } from "../ui/pictures.ts";
import type { Cell } from "../ui/Table.tsx";
import { describeView } from "./address.ts";
import { routing } from "./moving.ts";
import { complain, dismiss, tell } from "./notices.ts";
import { problem } from "./session.ts";
import { currentAnswer } from "./solving.ts";

const ENDINGS: Record<ExportKind, string> = {
  json: ".json",
  demands: "-demands.csv",
  links: "-links.csv",
  routes: "-routes.csv",
  loads: "-loads.csv",
  lp: ".lp",
};

const MARK = "\uFEFF";

function slug(name: string): string | undefined {
  return name
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-")
    .slice(0, 60);
}

async function save(ending: string, make: () => Promise<Blob>): Promise<void> {
  const document = problem.peek()?.document;
  const stem = slug(document ? titleOf(document) : "");
  try {
    download(`${stem ?? "ring"}${ending}`, await make());
    dismiss("export");
  } catch (error) {
    complain("export", `The export failed. ${sentence(explain(error))}`);
  }
}

/** Excel takes a CSV file for UTF-8 only when it starts with a byte-order mark. */
function fileOf(ending: string, text: string): Blob {
  return new Blob([ending.endsWith(".csv") && !text.startsWith(MARK) ? MARK : "", text]);
}

/** Routes and loads are those on the screen: of the moves that are shown, if any are. */
export async function exportFile(kind: ExportKind): Promise<void> {
  await save(ENDINGS[kind], async () => {
    const document = problem.peek()?.document;
    const answer = currentAnswer.peek();
    if (!document) throw new Error("No ring is open.");
    if (!answer && (kind === "routes" || kind === "loads"))
      throw new Error("There is no routing for this ring.");
    const shares = routing.peek()?.shares ?? new Float64Array();
    const widening = answer?.design && Float64Array.from(answer.design.widening);
    return fileOf(
      ENDINGS[kind],
      await exporter.call("writeFile", [kind, textOf(document), shares, widening]),
    );
  });
  if (kind === "demands" && problem.peek()?.document.duplex)
    tell(
      "edit",
      "A table does not say that these are two-way circuits. The instance file (JSON) keeps everything.",
    );
}

export function exportTable(name: string, head: string[], rows: Cell[][]): Promise<void> {
  // JSON has no infinity.
  const text = JSON.stringify(rows, (_, cell: unknown) =>
    typeof cell === "number" && !Number.isFinite(cell) ? "" : cell,
  );
  return save(`-${slug(name)}.csv`, async () =>
    fileOf(".csv", await exporter.call("writeTable", [head, text])),
  );
}

export function exportReport(): Promise<void> {
  return save("-report.html", async () => {
    const [document, view] = describeView();
    tell("export", "Writing the report…");
    const page = location.origin + location.pathname;
    return new Blob([await exporter.call("writeReport", [document, JSON.stringify(view), page])], {
      type: "text/html",
    });
  });
}

/** Exports a drawing as it stands on the page. */
export function exportPicture(
  name: string,
  drawing: SVGSVGElement,
  caption: Caption,
  format: "svg" | "png",
): Promise<void> {
  return save(`-${name}.${format}`, async () =>
    format === "svg" ? standaloneSvg(drawing, caption) : toPng(standaloneSvg(drawing, caption)),
  );
}
