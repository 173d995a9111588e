/** Files for the user to keep. */

import { exporter, type RingExport, type StateExport } from "../engine/importer.ts";
import type { View } from "../engine/types.ts";
import { explain } from "../engine/worker-client.ts";
import { spell } from "../model/routing.ts";
import { titleOf } from "../model/work.ts";
import { download } from "../ui/download.ts";
import { sentence } from "../ui/format.ts";
import type { Cell } from "../ui/Table.tsx";
import { describeView } from "./address.ts";
import { complain, dismiss, tell } from "./notices.ts";
import { problem } from "./session.ts";
import { currentAnswer } from "./solving.ts";

const ENDINGS: Record<RingExport | StateExport, string> = {
  json: ".json",
  demands: "-demands.csv",
  links: "-links.csv",
  lp: ".lp",
  report: "-report.html",
  workbook: ".xlsx",
  routes: "-routes.csv",
  loads: "-loads.csv",
};

const MARK = "\uFEFF";

function slug(name: string): string | undefined {
  return name
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-")
    .slice(0, 60);
}

export async function save(ending: string, make: () => Promise<Blob>): Promise<void> {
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
function fileOf(ending: string, content: BlobPart): Blob {
  const type = ending.endsWith(".html") ? "text/html" : "";
  return new Blob([ending.endsWith(".csv") ? MARK : "", content], { type });
}

/** The ring itself, whatever is on show. */
export async function exportFile(kind: RingExport): Promise<void> {
  await save(ENDINGS[kind], async () => {
    const [document] = describeView();
    return fileOf(ENDINGS[kind], await exporter.call("writeRing", [kind, document]));
  });
  if (kind === "demands" && problem.peek()?.document.duplex)
    tell(
      "edit",
      "A CSV file does not say that these are two-way circuits. The workbook and the instance file do.",
    );
}

/** Such as 2027-01-15, by the user's own clock. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/** The state on show, to the last route. Nothing is solved again. */
export function exportState(kind: StateExport): Promise<void> {
  return save(ENDINGS[kind], async () => {
    const answer = currentAnswer.peek();
    if (!answer) throw new Error("There is no routing for this ring.");
    const [document, view] = describeView();
    const exact: View = { ...view, routing: spell(answer.shares), keep: "exactly" };
    const occasion = {
      proved: answer.proved,
      date: today(),
      page: location.origin + location.pathname,
    };

    if (kind === "report" || kind === "workbook") tell("export", `Writing the ${kind}…`);
    const bytes = await exporter.call("writeState", [kind, document, exact, occasion]);
    return fileOf(ENDINGS[kind], new Uint8Array(bytes));
  });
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
