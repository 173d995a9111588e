/** Files for the user to keep. */

import { type ExportKind, exporter } from "../engine/importer.ts";
import { explain } from "../engine/lane.ts";
import { textOf } from "../engine/text.ts";
import { titleOf } from "../model/work.ts";
import { sentence } from "../ui/format.ts";
import { download, standaloneSvg, toPng } from "../ui/pictures.ts";

import { complain, dismiss } from "./notices.ts";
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

async function save(ending: string, make: () => Promise<Blob>): Promise<void> {
  const document = problem.peek()?.document;
  const stem = (document ? titleOf(document) : "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-")
    .slice(0, 60);
  try {
    download(`${stem ?? "ring"}${ending}`, await make());
    dismiss("export");
  } catch (error) {
    complain("export", `The export failed. ${sentence(explain(error))}`);
  }
}

export function exportFile(kind: ExportKind): Promise<void> {
  return save(ENDINGS[kind], async () => {
    const [document, answer] = [problem.peek()?.document, currentAnswer.peek()];
    if (!document) throw new Error("No ring is open.");
    if (!answer && (kind === "routes" || kind === "loads")) throw new Error("There is no routing for this ring.");
    return new Blob([await exporter.call("writeFile", [kind, textOf(document), answer?.shares ?? new Float64Array()])]);
  });
}

/** Exports a drawing as it stands on the page. */
export function exportPicture(name: string, drawing: SVGSVGElement, format: "svg" | "png"): Promise<void> {
  return save(`-${name}.${format}`, async () =>
    format === "svg" ? standaloneSvg(drawing) : toPng(standaloneSvg(drawing)),
  );
}
