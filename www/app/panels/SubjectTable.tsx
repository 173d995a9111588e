import type { VNode } from "preact";
import type { RingDocument, Shape } from "../../engine/types.ts";
import { demandLabel, edgeName, indexOf, subjectOf } from "../../figure/subject.ts";
import { focus, point, select } from "../../state/view.ts";
import { figure, named } from "../../ui/format.ts";
import { type Cell, DOUBLE_ROW, ROW, Table, TRIPLE_ROW } from "../../ui/Table.tsx";

interface Props {
  label: string;
  head: string[];
  /** The headings in a CSV file, if they say more. */
  fileHead?: string[];
  shape: Shape;
  /** Gives demands their names. */
  document?: RingDocument;
  kind: "edge" | "demand";
  /** The edge or demand of each row. */
  subjects: number[];
  cells(subject: number, row: number): Cell[];
  /** How to write the figures of each column after the first. */
  writers?: ((value: number) => string)[];
  /** Whether it takes all the room there is, and not just a few rows. */
  tall?: boolean;
}

/** Figures about some edges or demands. Pointing at a row lights its subject in every view, and pressing selects it. */
export function SubjectTable({
  label,
  head,
  fileHead,
  shape,
  document,
  kind,
  subjects,
  cells,
  writers,
  tall,
}: Props): VNode | null {
  if (subjects.length === 0) return null;
  const title = (subject: number): string => {
    const name = document?.demands[subject]?.name;
    return kind === "edge"
      ? edgeName(shape, subject)
      : `${name ? `${named(name)}: ` : ""}${demandLabel(shape, subject)}`;
  };
  const row = (index: number): VNode => {
    const subject = subjects[index] ?? 0;
    return (
      <>
        <th scope="row">
          <button
            type="button"
            class="cell"
            title={title(subject)}
            onClick={() => select({ kind, index: subject })}
          >
            <span class="lines">{title(subject)}</span>
          </button>
        </th>
        {cells(subject, index).map((cell, column) => (
          <td key={column}>
            {typeof cell === "number" ? (writers?.[column] ?? figure)(cell) : cell}
          </td>
        ))}
      </>
    );
  };
  const letters = Math.max(...subjects.slice(0, 50).map((subject) => title(subject).length));
  const [each, look] =
    letters > 38 ? [TRIPLE_ROW, "triple"] : letters > 24 ? [DOUBLE_ROW, "double"] : [ROW, ""];
  return (
    <Table
      {...{ label, head, fileHead, row }}
      class={`${tall ? "tall" : "brief"} ${look}`}
      each={each}
      count={subjects.length}
      cells={(index) => [title(subjects[index] ?? 0), ...cells(subjects[index] ?? 0, index)]}
      lit={(index) => subjects[index] === indexOf(focus.value, kind)}
      onPoint={(index) => point(subjectOf(kind, subjects[index ?? -1]))}
    />
  );
}
