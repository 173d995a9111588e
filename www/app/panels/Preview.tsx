/** What a file held and what was assumed about it. The ring beside it follows each choice. */

import type { VNode } from "preact";
import type { Imported } from "../../engine/importer.ts";
import { cancelImport, describeError, keepImport, type Reading, revise } from "../../state/importing.ts";
import { amount, count, sentence } from "../../ui/format.ts";
import { ReadingOptions } from "./ReadingOptions.tsx";

const KINDS = {
  instance: "An instance",
  link: "A link",
  sndlib: "An SNDlib file",
  list: "A list of demands",
  matrix: "A traffic matrix",
};

function Findings({ result: { kind, summary, document, assumptions, warnings } }: { result: Imported }): VNode {
  return (
    <>
      <p data-testid="imported" data-nodes={summary.nodes} data-pairs={summary.pairs} data-total={summary.total}>
        {KINDS[kind]}:{" "}
        <b>
          {count(summary.nodes, "node")}, {count(summary.demands, "demand")}, {amount(summary.total, document.unit)} in
          all.
        </b>
      </p>
      <ul class="assumptions">
        {[...warnings, ...assumptions.map(({ text }) => text)].map((text) => (
          <li key={text}>{sentence(text.charAt(0).toUpperCase() + text.slice(1))}</li>
        ))}
      </ul>
    </>
  );
}

export function Preview({ reading }: { reading: Reading }): VNode {
  const { file, links, result, error } = reading;
  const choices = (error?.choices.columns.length || !result ? error : result)?.choices;
  return (
    <section class="panels preview" aria-label="Import preview">
      <div class="tab-panel">
        <h2>{file.name}</h2>
        {links && (
          <p>
            That is read as the traffic, and <b>{links.name}</b> as the links table.{" "}
            <button type="button" class="quiet" onClick={() => revise({ file: links, links: file })}>
              Swap them
            </button>
          </p>
        )}
        {error && (
          <p class="fault" role="alert">
            {describeError(error)}
          </p>
        )}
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
