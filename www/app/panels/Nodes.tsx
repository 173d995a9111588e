import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { RingDocument } from "../../engine/types.ts";
import { indexOf, subjectOf } from "../../figure/subject.ts";
import { addCircuit, loopsOf, nodeNames, removeCircuit, renameNode } from "../../model/nodes.ts";
import { backupsOf } from "../../model/rules.ts";
import { checkNodeName, reshape } from "../../state/actions.ts";
import { edit } from "../../state/session.ts";
import { focus, point } from "../../state/view.ts";
import { TextField } from "../../ui/fields.tsx";
import { named } from "../../ui/format.ts";
import { BUTTONS, Table } from "../../ui/Table.tsx";
import { NodeButtons } from "../NodeButtons.tsx";

function CircuitButtons({ count }: { count: number }): VNode {
  const remove = (index: number): void =>
    reshape((old) => removeCircuit(old, index), `circuit ${index + 1}`);
  return (
    <div class="row wrap">
      <button type="button" onClick={() => reshape(addCircuit)}>
        Add a circuit
      </button>
      {count > 2 && (
        <select
          aria-label="Remove a circuit"
          value=""
          onChange={(event) => remove(Number(event.currentTarget.value))}
        >
          <option value="">Remove a circuit…</option>
          {Array.from({ length: count }, (_, index) => (
            <option key={index} value={index}>
              Circuit {index + 1}
            </option>
          ))}
        </select>
      )}
    </div>
  );
}

const ON_THE_RING = "Select a site on the ring to give it a backup, or to take it down.";

interface Props {
  document: RingDocument;
  /** What pressing a site does in this mode. */
  hint?: string;
}

export function Nodes({ document, hint = ON_THE_RING }: Props): VNode {
  const names = nodeNames(document);
  const backups = backupsOf(document);
  const ifBackups = (text: string): string[] => (backups.size > 0 ? [text] : []);
  const rows = loopsOf(document).flatMap((nodes, loop) =>
    nodes.map((name, position) => ({ name, place: { loop, position } })),
  );
  // The focus follows a node that is moved, so that a key can be pressed again to move it further.
  const pressed = useRef<string | undefined>(undefined);
  useLayoutEffect(() => {
    if (pressed.current)
      window.document
        .querySelector<HTMLElement>(`.nodes [aria-label="${CSS.escape(pressed.current)}"]`)
        ?.focus();
    pressed.current = undefined;
  });
  const remember = (label: string): void => {
    pressed.current = label;
  };
  const row = (index: number): VNode | undefined => {
    if (!rows[index]) return undefined;
    const { name, place } = rows[index];
    return (
      <>
        <th scope="row">{(document.circuits ? place.loop : place.position) + 1}</th>
        <td>
          <TextField
            label={`Name of ${name}`}
            value={name}
            check={checkNodeName}
            onChange={(next) => edit((old) => renameNode(old, name, next))}
          />
        </td>
        {backups.size > 0 && <td title={backups.get(name)}>{named(backups.get(name) ?? "")}</td>}
        <td>
          <NodeButtons name={name} place={place} onMove={remember} />
        </td>
      </>
    );
  };
  const lit = names[indexOf(focus.value, "node") ?? -1];
  return (
    <>
      <p class="note">
        {document.circuits
          ? "Each circuit's nodes, in the direction of travel. Neighbours share one."
          : `In forward order, clockwise from the top. ${hint}`}
      </p>
      <Table
        label="Nodes"
        class="nodes"
        head={[document.circuits ? "Circuit" : "Place", "Name", ...ifBackups("Backup"), BUTTONS]}
        cells={(index) => [
          (rows[index]?.place[document.circuits ? "loop" : "position"] ?? 0) + 1,
          rows[index]?.name ?? "",
          ...ifBackups(backups.get(rows[index]?.name ?? "") ?? ""),
        ]}
        count={rows.length}
        row={row}
        lit={(index) => rows[index]?.name === lit}
        onPoint={(index) =>
          point(
            subjectOf(
              "node",
              index === undefined ? undefined : names.indexOf(rows[index]?.name ?? ""),
            ),
          )
        }
      />
      {document.circuits && <CircuitButtons count={document.circuits.length} />}
    </>
  );
}
