/** The three ways in for a file: pick, drop and paste. */

import type { VNode } from "preact";
import { explain } from "../../engine/worker-client.ts";
import { siteColumn } from "../../model/typed.ts";
import { openSites } from "../../state/actions.ts";
import { addPasted, importFiles, replaceLinks } from "../../state/importing.ts";
import { complain } from "../../state/notices.ts";
import { whileOpening } from "../../state/session.ts";
import { inField, useWindowEvent } from "../../ui/hooks.ts";

const INPUT = "file-input";
let pickingLinks = false;

/** Borrows the page's one file input for the previewed import's links table. */
export function pickLinksTable(): void {
  document.getElementById(INPUT)?.click();
  pickingLinks = true;
}

function picked(input: HTMLInputElement): void {
  const files = [...(input.files ?? [])];
  if (pickingLinks && files[0]) replaceLinks(files[0]);
  else importFiles(files);
  [pickingLinks, input.value] = [false, ""];
}

/** Rows of demands between this ring's nodes are added to it. Anything else opens as a ring of its own. */
async function pasteText(text: string): Promise<void> {
  try {
    if (await addPasted(text)) return;
    const sites = siteColumn(text);
    if (sites) openSites(sites);
    else await importFiles([new File([text], "Pasted text")]);
  } catch (error) {
    complain("edit", explain(error));
  }
}

function paste(event: ClipboardEvent): void {
  const [text = "", files = []] = [
    event.clipboardData?.getData("text/plain"),
    event.clipboardData?.files,
  ];
  if (event.defaultPrevented || (inField(event) && !/[\t\n]/.test(text.trim()))) return;
  event.preventDefault();
  // A spreadsheet puts a picture of its cells on the clipboard too, so text comes first, unless it only names the file.
  if (text.trim() !== "" && (files.length === 0 || /[\t\n]/.test(text.trim())))
    void whileOpening(() => pasteText(text));
  else importFiles([...files]);
}

export function ImportButton(): VNode {
  const carriesFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes("Files") ?? false;
  useWindowEvent("paste", paste);
  useWindowEvent("dragover", (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    importFiles([...(event.dataTransfer?.files ?? [])]);
  });
  const reset = (): void => {
    pickingLinks = false;
  };
  return (
    <label
      class="import"
      title="Open JSON, CSV, a workbook, or a file of SNDlib, Net2Plan or REPETITA. You can also drop or paste it anywhere."
    >
      Import
      <input
        id={INPUT}
        class="unseen"
        type="file"
        multiple
        onClick={reset}
        onChange={(event) => picked(event.currentTarget)}
      />
    </label>
  );
}
