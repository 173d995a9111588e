/** The demands as a table: their names, values, routes and hops. */

import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { DemandRecord, RingDocument, Route } from "../../engine/types.ts";
import { hopsOf } from "../../figure/ring/notable.ts";
import { demandSign, indexOf, subjectOf } from "../../figure/subject.ts";
import { type Bundle, holds, membersOf } from "../../model/bundles.ts";
import { changeDemand, demandName, reverseDemand } from "../../model/demands.ts";
import { nodeNames } from "../../model/nodes.ts";
import { deleteDemand } from "../../state/actions.ts";
import { edit } from "../../state/session.ts";
import { onShow } from "../../state/showing.ts";
import { focus, point, select, selected, shape } from "../../state/view.ts";
import { joined } from "../../ui/format.ts";
import { useSize } from "../../ui/hooks.ts";
import { IconButton } from "../../ui/Icon.tsx";
import { BUTTONS, type Cell, ROW, Table, TRIPLE_ROW } from "../../ui/Table.tsx";
import { textWidth } from "../../ui/text.ts";
import { FigureField } from "../FigureField.tsx";
import { BundleRow, useFolding } from "./BundleRow.tsx";
import { hasRule, NameCell, ruleInWords } from "./NameCell.tsx";

/** The width of the columns of figures and buttons, and the part of the table that the demands' own names take. */
const FIXED_WIDTH = 206;
const NAME_PART = 0.2;
const RULED_NAME_PART = 0.3;
/** The width of what stands before the names of a bundle. */
const COUNT_WIDTH = 44;

/** How a demand goes, as one value, so that a row is drawn again only when its own route changes. */
function wayOf(index: number): string {
  const shown = shape.value;
  const share = onShow.value?.shares[index];
  if (!shown || share === undefined) return "";
  if (onShow.value?.shape.lost.includes(index)) return " lost";
  if (onShow.value?.shape.local.includes(index)) return " local";
  const { hops, long } = hopsOf(shown, index, share);
  return `${share === 0 ? "backward" : "forward"} ${hops} ${long ? "long" : ""}`;
}

interface RouteProps {
  name: string;
  pin: Route | undefined;
  index: number;
}

/** Shows the way that a demand goes. Pressing it pins the demand that way, then the other way, then frees it. */
function RouteCell({ name, pin, index }: RouteProps): VNode {
  const [goes, hops, long] = useComputed(() => wayOf(index)).value.split(" ");
  const route = pin ?? (goes === "backward" ? goes : "forward");
  const [first, setFirst] = useState<Route>();
  const other = route === "forward" ? "backward" : "forward";
  const cycle = (): void => {
    setFirst(pin ? undefined : route);
    edit((old) =>
      changeDemand(old, index, { pin: !pin ? route : first === route ? other : undefined }),
    );
  };
  const state = pin ? `pinned ${route}` : goes ? `goes ${route}` : "no route";
  return (
    <td class="way">
      <IconButton
        icon={route}
        class={pin ? `${route} pinned` : route}
        label={`Pin ${name}: ${state}`}
        onClick={cycle}
      />
      <span title={long && "The long way round"}>
        {hops}
        {long && <mark> long</mark>}
      </span>
    </td>
  );
}

/** A 1+1 demand takes both sides, so there is nothing to pin. */
function BothWaysCell({ index }: { index: number }): VNode {
  const isLost = useComputed(() => onShow.value?.shape.lost.includes(index)).value;
  return (
    <td class="way">
      <span>{isLost ? "lost" : "both ways"}</span>
    </td>
  );
}

interface RowProps {
  demand: DemandRecord;
  index: number;
  unit: string | undefined;
  /** Whether the table has a column for names and rules. */
  named: boolean;
  duplex: boolean | undefined;
  /** Whether it is one circuit of a bundle. */
  member: boolean;
}

function row({ demand, index, unit, named, duplex, member }: RowProps): VNode {
  const name = demandName(demand);
  return (
    <>
      <th scope="row">
        <button
          type="button"
          class={member ? "cell member" : "cell"}
          title={name}
          onClick={() => select({ kind: "demand", index })}
        >
          {joined(demand.from, demandSign({ duplex }), demand.to)}
        </button>
      </th>
      {named && <NameCell demand={demand} />}
      <td>
        <FigureField
          label={`Value of ${name}`}
          value={demand.value}
          unit={unit}
          apply={(old, value) => changeDemand(old, index, { value })}
        />
      </td>
      {demand.protection === "1+1" ? (
        <BothWaysCell index={index} />
      ) : (
        <RouteCell name={name} pin={demand.pin} index={index} />
      )}
      <td class="buttons">
        <IconButton
          icon="reverse"
          label={`Reverse ${name}`}
          onClick={() => edit((old) => reverseDemand(old, index))}
        />
        <IconButton icon="remove" label={`Delete ${name}`} onClick={() => deleteDemand(index)} />
      </td>
    </>
  );
}

/** Most edits leave most rows alone. */
function Row(props: RowProps): VNode {
  return useMemo(() => row(props), Object.values(props));
}

/** The hops, the route and whether that is the long way, as the table's file has them. */
function routeCells({ protection }: DemandRecord, index: number): Cell[] {
  const shown = shape.peek();
  const share = onShow.peek()?.shares[index];
  if (onShow.peek()?.shape.lost.includes(index)) return ["", "lost", ""];
  if (onShow.peek()?.shape.local.includes(index)) return ["", "local", ""];
  if (protection === "1+1") return ["", "both", ""];
  if (!shown || share === undefined) return ["", "", ""];

  const { hops, long } = hopsOf(shown, index, share);
  return [hops, share === 0 ? "backward" : "forward", long ? "yes" : "no"];
}

export function DemandList({
  document,
  only,
}: {
  document: RingDocument;
  only: number[] | undefined;
}): VNode {
  const { demands, unit, nodes, circuits, duplex } = document;
  const lit = indexOf(focus.value, "demand");
  const hasNames = useMemo(() => demands.some((demand) => demand.name), [demands]);
  const ruled = useMemo(() => demands.some(hasRule), [demands]);
  const named = hasNames || ruled;
  const [box, { width }] = useSize<HTMLDivElement>();
  const longest = useMemo(
    () => Math.max(...nodeNames(document).map((name) => textWidth(name, 13, "normal"))),
    [nodes, circuits],
  );
  const folding = useFolding(document, only);
  const { bundles } = folding;
  const widest = 2 * longest + 20 + (bundles.length > 0 ? COUNT_WIDTH : 0);
  const namePart = ruled ? RULED_NAME_PART : NAME_PART;
  const stacked = widest > width * (named ? 1 - namePart : 1) - FIXED_WIDTH;
  const ifNamed = <T,>(cell: T): T[] => (named ? [cell] : []);
  // In a file the rules have a column of their own, unless they have the names' to themselves.
  const ifBoth = <T,>(cell: T): T[] => (hasNames && ruled ? [cell] : []);

  // The rows of the bundles come after those of the demands, and sort as their first circuit does.
  const bundleAt = (at: number): Bundle | undefined => bundles[at - demands.length];
  const demandAt = (at: number): number => bundleAt(at)?.first ?? at;
  const inFile = (at: number): number[] => {
    const bundle = bundleAt(at);
    if (!bundle) return [at];
    return folding.isOpen(bundle) ? [] : membersOf(bundle);
  };
  const isLit = (at: number): boolean => {
    const bundle = bundleAt(at);
    return bundle ? holds(bundle, lit) && !folding.isOpen(bundle) : at === lit;
  };
  const draw = (at: number): VNode | undefined => {
    const [bundle, demand] = [bundleAt(at), demands[demandAt(at)]];
    if (!demand) return undefined;
    if (bundle) return <BundleRow {...{ document, bundle, demand, named, folding }} />;
    const member = bundles.some((other) => holds(other, at));
    return <Row {...{ demand, index: at, unit, named, duplex, member }} />;
  };
  const cells = (at: number): Cell[] => {
    const index = demandAt(at);
    const demand = demands[index] ?? { from: "", to: "", value: 0 };
    const rules = ruleInWords(demand);
    const label = ifNamed(hasNames ? (demand.name ?? "") : rules);
    return [
      demandName(demand),
      ...label,
      demand.value,
      ...routeCells(demand, index),
      ...ifBoth(rules),
    ];
  };
  const head = ["Demand", ...ifNamed(hasNames ? "Name" : "Rule"), unit ?? "Value", "Hops"];
  return (
    <div ref={box} class="demand-list">
      <Table
        label="Demands"
        class={`demands${stacked ? " stacked" : ""}${named ? " named" : ""}${ruled ? " ruled" : ""}`}
        head={[...head, BUTTONS]}
        fileHead={[...head, "Route", "Long way", ...ifBoth("Rule")]}
        count={demands.length}
        only={folding.rows}
        each={stacked ? TRIPLE_ROW : ROW}
        row={draw}
        cells={cells}
        inFile={inFile}
        lit={isLit}
        onPoint={(at) => point(subjectOf("demand", at === undefined ? at : demandAt(at)))}
        reveal={indexOf(selected.value, "demand")}
      />
    </div>
  );
}
