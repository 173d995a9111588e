/** A way on from one bad cell: to correct it, or to leave its row out. The file itself stays as it is. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Faulty } from "../../engine/importer.ts";
import { type Reading, revise } from "../../state/importing.ts";
import { count } from "../../ui/format.ts";

export function Mending({ reading, faulty }: { reading: Reading; faulty: Faulty }): VNode {
  const { correct = [], leave_out = [] } = reading.options;
  const { cell, row } = faulty;
  const [text, setText] = useState(cell?.text ?? "");
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    if (!cell) return;
    const others = correct.filter(({ place }) => place !== cell.place);
    revise({ options: { correct: [...others, { place: cell.place, text }] } });
  };
  return (
    <form class="row mending" onSubmit={submit}>
      {cell && (
        <>
          <input
            aria-label="Corrected cell"
            autocomplete="off"
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
          />
          <button type="submit">Correct the cell</button>
        </>
      )}
      <button type="button" onClick={() => revise({ options: { leave_out: [...leave_out, row] } })}>
        Leave the row out
      </button>
    </form>
  );
}

export function TakeBack({ reading: { options } }: { reading: Reading }): VNode | null {
  const made = (options.correct?.length ?? 0) + (options.leave_out?.length ?? 0);
  return made === 0 ? null : (
    <button type="button" onClick={() => revise({ options: { correct: [], leave_out: [] } })}>
      Take back {count(made, "correction")}
    </button>
  );
}
