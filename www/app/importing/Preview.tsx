/** The import dialog: what a file held, and what was made of it. The ring beside it follows each choice. */

import type { VNode } from "preact";
import type { Imported } from "../../engine/importer.ts";
import {
  cancelImport,
  capitalised,
  describeError,
  keepImport,
  type Reading,
  revise,
} from "../../state/importing.ts";
import { session } from "../../state/session.ts";
import { amount, count } from "../../ui/format.ts";
import { CellTable } from "./CellTable.tsx";
import { Mending } from "./Mending.tsx";
import { ReadingOptions, TableChoices, UNMAPPED } from "./ReadingOptions.tsx";
import "./preview.css";

const KINDS: Record<Imported["kind"], string> = {
  instance: "An instance",
  link: "A link",
  sndlib: "An SNDlib file",
  net2plan: "A Net2Plan file",
  repetita: "A REPETITA file",
  list: "A list of demands",
  matrix: "A traffic matrix",
};

function Summary({ result: { kind, summary, document } }: { result: Imported }): VNode {
  return (
    <p
      data-testid="imported"
      data-nodes={summary.nodes}
      data-pairs={summary.pairs}
      data-total={summary.total}
    >
      {KINDS[kind]}:{" "}
      <b>
        {count(summary.nodes, "node")}, {count(summary.demands, "demand")},{" "}
        {amount(summary.total, document.unit)} in all.
      </b>
    </p>
  );
}

function Findings({ result: { assumptions, warnings } }: { result: Imported }): VNode {
  return (
    <ul class="assumptions">
      {warnings.map((text) => (
        <li key={text} class="over">
          {capitalised(text)}
        </li>
      ))}
      {assumptions.map(({ text }) => (
        <li key={text}>{capitalised(text)}</li>
      ))}
    </ul>
  );
}

export function Preview({ reading }: { reading: Reading }): VNode {
  const { file, links, result, error } = reading;
  const choices = (error?.choices.cells || !result ? error : result)?.choices;
  const faulty = error?.choices.faulty;
  const swap = (links: File): void =>
    revise({
      file: links,
      links: file,
      options: {
        ...UNMAPPED,
        sheet: undefined,
        links_sheet: undefined,
        correct: [],
        leave_out: [],
      },
    });
  return (
    <section
      class={`panels preview${choices?.cells ? " with-cells" : ""}`}
      aria-label="Import preview"
    >
      <div class="tab-panel">
        <h2>{file.name}</h2>
        {links && (
          <p>
            That is read as the traffic, and <b>{links.name}</b> as the links table.{" "}
            <button type="button" class="quiet" onClick={() => swap(links)}>
              Swap them
            </button>
          </p>
        )}
        {error && (
          <p class="fault" role="alert">
            {capitalised(describeError(error))}
          </p>
        )}
        {faulty && <Mending key={faulty.cell?.place ?? faulty.row} {...{ reading, faulty }} />}
        {error && session.value && (
          <p class="note">
            Until this is settled, the page shows{" "}
            {result ? "the last reading that worked" : "the ring that was open"}.
          </p>
        )}
        {result && !error && <Summary result={result} />}
        {choices && <TableChoices reading={reading} choices={choices} />}
        {choices?.cells && <CellTable reading={reading} cells={choices.cells} />}
        {result && !error && <Findings result={result} />}
        {choices && <ReadingOptions reading={reading} choices={choices} />}
      </div>
      <div class="row decision">
        <button type="button" class="primary" disabled={error !== undefined} onClick={keepImport}>
          Open
        </button>
        <button type="button" onClick={cancelImport}>
          Cancel
        </button>
      </div>
    </section>
  );
}
