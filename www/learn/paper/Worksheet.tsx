/** A run's rounding with blanks to fill in, and its key on a page of its own. */

import type { VNode } from "preact";
import { castOf } from "../../figure/cast.ts";
import { momentAt, runOf } from "../../figure/moment.ts";
import { measure } from "../../figure/narration/Result.tsx";
import { count } from "../../ui/format.ts";
import type { Part, Study } from "../types.ts";
import { Figures } from "./Figures.tsx";
import { questionsOf, roundedScene, type Table } from "./questions.tsx";

/** Nobody rounds more split demands than this by hand. */
const MOST_SPLIT = 60;

function Question({ table, solved }: { table: Table; solved: boolean }): VNode {
  const { title, instruction, head, rows, given } = table;
  return (
    <section class="question">
      <p>
        <b>{title}.</b> {!solved && instruction}
      </p>
      <table aria-label={title}>
        <thead>
          <tr>
            {head.map((cell, column) => (
              <th key={column}>{cell}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, line) => (
            <tr key={line}>
              {row.map((cell, column) => (
                <td key={column} class={column < given ? undefined : "blank"}>
                  {(solved || column < given) && cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Questions({ tables, solved }: { tables: Table[]; solved: boolean }): VNode {
  return (
    <div class="questions">
      {tables.map((table) => (
        <Question key={table.title} table={table} solved={solved} />
      ))}
    </div>
  );
}

interface Props {
  study: Study;
  part: Part;
  title: string;
}

export function Worksheet({ study, part, title }: Props): VNode {
  const { shape, played } = study;
  const { start, members } = castOf(shape, played);
  const split = members.length;
  if (split === 0)
    return <p class="note">No demand is split in this run, so there is nothing to round.</p>;
  if (split > MOST_SPLIT)
    return (
      <p class="note">
        This run splits {count(split, "demand")}, and a worksheet has room for {MOST_SPLIT}.
      </p>
    );

  const questions = questionsOf(study, part);
  const rounded = momentAt(played, roundedScene(study));
  const isImproved = runOf(played, "improve").scenes.some(({ flipped }) => flipped > 0);
  return (
    <>
      <section aria-label="Worksheet">
        <div class="scene">
          <Figures study={study} moment={momentAt(played, start)} unrolled />
        </div>
        <Questions tables={questions} solved={false} />
      </section>
      <section class="answer-key" aria-label="Key">
        <h2>{title}: the key</h2>
        <Questions tables={questions} solved />
        <div class="scene">
          <Figures
            study={study}
            moment={rounded}
            outcome
            unrolled={rounded.scene.kind === "unsplit"}
          />
          <p class="narration">
            Rounding ends with {measure(played, rounded.frame.value)}.{" "}
            {isImproved && <>The solver then searches on, to {measure(played, played.value)}.</>}
          </p>
        </div>
      </section>
    </>
  );
}
