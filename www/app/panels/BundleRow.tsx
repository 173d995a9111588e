/** The circuits of a bundle as one row of the demands, which opens to show each. */

import { batch } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { DemandRecord, RingDocument } from "../../engine/types.ts";
import { demandSign, indexOf } from "../../figure/subject.ts";
import {
  type Bundle,
  changeBundle,
  findBundles,
  holds,
  isIntact,
  membersOf,
  removeBundle,
} from "../../model/bundles.ts";
import { demandName } from "../../model/demands.ts";
import { edit, visit } from "../../state/session.ts";
import { onShow } from "../../state/showing.ts";
import { select, selected } from "../../state/view.ts";
import { joined } from "../../ui/format.ts";
import { Icon, IconButton } from "../../ui/Icon.tsx";
import { FigureField } from "../FigureField.tsx";
import { NameCell } from "./NameCell.tsx";

export interface Folding {
  /** The bundles, whose rows are numbered on from the last demand. */
  bundles: Bundle[];
  /** The rows to show, if not all. */
  rows: number[] | undefined;
  isOpen(bundle: Bundle): boolean;
  toggle(bundle: Bundle): void;
}

/** Puts a row before each bundle among the demands that are `found`, and hides its circuits unless it is open. */
export function useFolding({ demands }: RingDocument, found: number[] | undefined): Folding {
  // Rows that an edit makes equal stay apart, so that none vanishes under the hand.
  const known = useMemo(() => findBundles(demands), [demands.length, visit.value]);
  const bundles = useMemo(() => known.filter((it) => isIntact(demands, it)), [known, demands]);

  // A bundle is remembered by its names, since its place changes when a demand is deleted.
  const [opened, setOpened] = useState<string[]>([]);
  const keyOf = ({ first }: Bundle): string =>
    JSON.stringify([demands[first]?.from, demands[first]?.to, demands[first]?.name]);
  const chosen = indexOf(selected.value, "demand");
  const isOpen = (bundle: Bundle): boolean =>
    holds(bundle, chosen) || (opened.length > 0 && opened.includes(keyOf(bundle)));
  const toggle = (bundle: Bundle): void => {
    const others = opened.filter((key) => key !== keyOf(bundle));
    setOpened(isOpen(bundle) ? others : [...others, keyOf(bundle)]);
    if (holds(bundle, chosen)) select(undefined);
  };

  const state = bundles.map((bundle) => `${bundle.first}${isOpen(bundle) ? "+" : ""}`).join();
  const rows = useMemo(() => {
    if (bundles.length === 0) return found;
    const starts = new Map(bundles.map(({ first }, place) => [first, demands.length + place]));
    const hidden = new Set(bundles.filter((bundle) => !isOpen(bundle)).flatMap(membersOf));
    return (found ?? [...demands.keys()]).flatMap((index) => [
      ...(starts.has(index) ? [starts.get(index) ?? index] : []),
      ...(hidden.has(index) ? [] : [index]),
    ]);
  }, [found, state, demands.length]);
  return { bundles, rows, isOpen, toggle };
}

/** How many of the circuits go each way. */
function Ways({ bundle, doubled }: { bundle: Bundle; doubled: boolean }): VNode {
  const shown = onShow.value;
  if (shown?.shape.local.includes(bundle.first)) return <td class="way tally">local</td>;

  const lost = new Set(shown?.shape.lost);
  const routed = membersOf(bundle).filter((index) => !lost.has(index));
  const backward = routed.filter((index) => shown?.shares[index] === 0).length;
  const ways = [
    ["forward", routed.length - backward],
    ["backward", backward],
  ] as const;
  return (
    <td class="way tally">
      {ways
        .filter(([, circuits]) => shown && !doubled && circuits > 0)
        .map(([way, circuits]) => (
          <span key={way} class={way} title={`${circuits} ${way}`}>
            {circuits}
            <span aria-hidden="true">×</span>
            <Icon name={way} />
            <span class="unseen"> {way} </span>
          </span>
        ))}
      {doubled && routed.length > 0 && <span>both ways</span>}
      {routed.length < bundle.count && <span>{bundle.count - routed.length} lost</span>}
    </td>
  );
}

interface Props {
  document: RingDocument;
  bundle: Bundle;
  /** One of its circuits. */
  demand: DemandRecord;
  named: boolean;
  folding: Folding;
}

export function BundleRow({ document, bundle, demand, named, folding }: Props): VNode {
  const { from, to } = demand;
  const name = `${bundle.count} × ${demandName(demand)}`;
  const open = folding.isOpen(bundle);
  const remove = (): void =>
    batch(() => {
      edit((old) => removeBundle(old, bundle));
      select(undefined);
    });
  return (
    <>
      <th scope="row">
        <button
          type="button"
          class="cell bundle"
          title={name}
          aria-expanded={open}
          onClick={() => folding.toggle(bundle)}
        >
          <Icon name={open ? "down" : "next"} />
          <b>{bundle.count} ×</b> {joined(from, demandSign(document), to)}
        </button>
      </th>
      {named && <NameCell demand={demand} />}
      <td>
        <FigureField
          label={`Value of each of ${name}`}
          value={demand.value}
          unit={document.unit}
          apply={(old, value) => changeBundle(old, bundle, { value })}
        />
      </td>
      <Ways bundle={bundle} doubled={demand.protection === "1+1"} />
      <td class="buttons">
        <IconButton
          icon="reverse"
          label={`Reverse ${name}`}
          onClick={() => edit((old) => changeBundle(old, bundle, { from: to, to: from }))}
        />
        <IconButton icon="remove" label={`Delete ${name}`} onClick={remove} />
      </td>
    </>
  );
}
