/** The optical layer's own figures. */

import type { VNode } from "preact";
import { linkOptions } from "../app/panels/link-options.ts";
import type { RingDocument, WdmRecord } from "../engine/types.ts";
import { openEdges, readEdges, setEdges } from "../model/edges.ts";
import { cutEdges } from "../model/what-ifs.ts";
import { setDuplex, toggleCut } from "../state/actions.ts";
import { edit } from "../state/session.ts";
import { Labelled, NumberField, Select } from "../ui/fields.tsx";
import { amount, inUnit, named, some } from "../ui/format.ts";
import { setWdm } from "./edits.ts";

/** Most systems of 40 channels begin at C21. */
const USUAL_FIRST = 21;
/** No fibre has as many channels, and a file holds no larger number. */
const MOST = 1e9;

function checkWhole(least: number): (value: number) => string | undefined {
  return (value) =>
    value === Infinity || (Number.isInteger(value) && value >= least && value <= MOST)
      ? undefined
      : `Write a whole number from ${least}.`;
}

function set(change: WdmRecord): void {
  edit((old) => setWdm(old, change));
}

/** The figure's links cannot be pressed here, since its arcs cover them. A chip undoes the cut. */
function CutLink({ document }: { document: RingDocument }): VNode {
  const cut = cutEdges(document);
  const intact = linkOptions(document).filter((_, link) => !cut.has(link));
  return (
    <Labelled text="What if a link is cut">
      <Select
        key={cut.size}
        label="What if a link is cut"
        value=""
        options={[["", "choose a link"], ...intact]}
        onChange={(link) => toggleCut(Number(link))}
      />
    </Labelled>
  );
}

/** The other modes go by the links' capacities. This offers to make them the fibre's. */
function FibreAsCapacity({ document }: { document: RingDocument }): VNode | null {
  const { rate, channels } = document.wdm ?? {};
  if (!rate || !channels) return null;

  const carried = rate * channels;
  const capacity = readEdges(document, "capacity");
  if (openEdges(document).every((edge) => capacity[edge] === carried)) return null;

  const take = (): void => edit((old) => setEdges(old, "capacity", openEdges(old), carried));
  return (
    <p class="note description">
      The other modes go by the links' capacities.{" "}
      <button type="button" class="quiet inline" onClick={take}>
        Set them all to {amount(carried, document.unit)}
      </button>
    </p>
  );
}

export function Fibre({ document }: { document: RingDocument }): VNode {
  const { rate, channels, itu, translators = [] } = document.wdm ?? {};
  const rateLabel = inUnit("Traffic per channel", document.unit);
  return (
    <div class="form fibre">
      <h2>The fibre</h2>
      <Labelled text={rateLabel}>
        <NumberField
          label={rateLabel}
          value={rate}
          placeholder="1"
          unit={document.unit}
          check={(value) => (value > 0 ? undefined : "A channel must carry more than 0.")}
          onChange={(value) => set({ rate: value })}
        />
      </Labelled>
      <Labelled text="Channels per fibre">
        <NumberField
          label="Channels per fibre"
          value={channels}
          blank={Infinity}
          placeholder="no limit"
          check={checkWhole(1)}
          onChange={(value) => set({ channels: value === Infinity ? undefined : value })}
        />
      </Labelled>
      <label>
        <input
          type="checkbox"
          checked={document.duplex === true}
          onChange={(event) => setDuplex(event.currentTarget.checked)}
        />{" "}
        Services are two-way
      </label>
      <label>
        <input
          type="checkbox"
          checked={itu !== undefined}
          onChange={(event) => set({ itu: event.currentTarget.checked ? USUAL_FIRST : undefined })}
        />{" "}
        Label on the ITU 100 GHz grid
      </label>
      {itu !== undefined && (
        <Labelled text="ITU number of the first channel">
          <NumberField
            label="ITU number of the first channel"
            value={itu}
            check={checkWhole(0)}
            onChange={(value) => set({ itu: value })}
          />
        </Labelled>
      )}
      <CutLink document={document} />
      <FibreAsCapacity document={document} />
      <p class="note description">
        {translators.length > 0
          ? `Translators: ${some(translators.map(named), translators.length, 12)}. `
          : "A lightpath keeps its channel from end to end, unless it passes a translator. "}
        Press a node to put a translator there, or to take it away.
      </p>
    </div>
  );
}
