/** The Links tab: their figures, or the blocks of an Ethernet ring. */

import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { RingDocument } from "../../engine/types.ts";
import type { EdgeField } from "../../model/edges.ts";
import { designing } from "../../state/session.ts";
import { Popup } from "../../ui/Popup.tsx";
import { Ethernet } from "./Ethernet.tsx";
import { LinkFigures } from "./LinkFigures.tsx";

const OPTIONAL: [EdgeField, string][] = [
  ["base_load", "Base load"],
  ["widening_cost", "Unit cost"],
  ["length", "Length, km"],
];

/** The columns that were ticked or unticked by hand. */
const ticked = signal<Partial<Record<EdgeField, boolean>>>({});
const showEthernet = signal(false);

export function Links({ document }: { document: RingDocument }): VNode {
  const usual: Partial<Record<EdgeField, boolean>> = {
    base_load: !designing.value,
    widening_cost: designing.value,
    length: document.length !== undefined,
  };
  const offered = OPTIONAL.filter(([field]) => field !== "length" || document.nodes);
  const fields = offered
    .map(([field]) => field)
    .filter((field) => ticked.value[field] ?? usual[field]);
  const isEthernet = showEthernet.value && document.nodes !== undefined;

  const view = (ethernet: boolean, text: string): VNode => (
    <button
      type="button"
      aria-pressed={isEthernet === ethernet}
      onClick={() => {
        showEthernet.value = ethernet;
      }}
    >
      {text}
    </button>
  );
  const tick = ([field, text]: [EdgeField, string]): VNode => (
    <label key={field}>
      <input
        type="checkbox"
        checked={fields.includes(field)}
        onChange={(event) => {
          ticked.value = { ...ticked.value, [field]: event.currentTarget.checked };
        }}
      />{" "}
      {text}
    </label>
  );
  return (
    <>
      <div class="row apart">
        {document.nodes && (
          <div class="segments">
            {view(false, "Figures")}
            {view(true, "Ethernet ring")}
          </div>
        )}
        {!isEthernet && (
          <Popup label="Columns" class="end">
            {() => <div class="form">{offered.map(tick)}</div>}
          </Popup>
        )}
      </div>
      {isEthernet ? <Ethernet document={document} /> : <LinkFigures {...{ document, fields }} />}
    </>
  );
}
