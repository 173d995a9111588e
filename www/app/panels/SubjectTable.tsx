import type { VNode } from "preact";
import type { Shape } from "../../engine/types.ts";
import { demandLabel, edgeName, indexOf, subjectOf } from "../../figure/subject.ts";
import { focus, point } from "../../state/view.ts";
import { Table } from "../../ui/Table.tsx";

interface Props {
  label: string;
  head: string[];
  shape: Shape;
  kind: "edge" | "demand";
  /** The edge or demand of each row. */
  subjects: number[];
  cells(subject: number, row: number): string[];
  /** Whether it takes all the room there is, and not just a few rows. */
  tall?: boolean;
}

/** Figures about some edges or demands, whose rows light them in every view. */
export function SubjectTable({ label, head, shape, kind, subjects, cells, tall }: Props): VNode | null {
  if (subjects.length === 0) return null;
  const row = (index: number): VNode => {
    const subject = subjects[index] ?? 0;
    return (
      <>
        <th scope="row">{(kind === "edge" ? edgeName : demandLabel)(shape, subject)}</th>
        {cells(subject, index).map((cell, column) => (
          <td key={column}>{cell}</td>
        ))}
      </>
    );
  };
  return (
    <Table
      {...{ label, head, row }}
      class={tall ? "tall" : "brief"}
      count={subjects.length}
      lit={(index) => subjects[index] === indexOf(focus.value, kind)}
      onPoint={(index) => point(subjectOf(kind, subjects[index ?? -1]))}
    />
  );
}
