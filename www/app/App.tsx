import type { ComponentType, VNode } from "preact";
import { useEffect } from "preact/hooks";
import { usePlayerKeys } from "../figure/Player.tsx";
import { firstExample, lesson, openHere } from "../state/address.ts";
import { exportTable } from "../state/exporting.ts";
import { preview } from "../state/importing.ts";
import { notices } from "../state/notices.ts";
import { channelling, redo, title, undo } from "../state/session.ts";
import { playhead, select, showMatrix, tab } from "../state/view.ts";
import { useWindowEvent } from "../ui/hooks.ts";
import { TableSaver } from "../ui/Table.tsx";
import { Charts } from "./Charts.tsx";
import { Chips } from "./Chips.tsx";
import { Explanation } from "./Explanation.tsx";
import { Header } from "./Header.tsx";
import { Notices } from "./Notices.tsx";
import { Panels } from "./panels/Panels.tsx";
import { Preview } from "./panels/Preview.tsx";
import { Controls, Stage } from "./Stage.tsx";
import { Strip } from "./Strip.tsx";
import { StepPart, stepping } from "./stepping.tsx";
import type { Teaching } from "./teaching.ts";
import { Verdict } from "./Verdict.tsx";

/** A field of the ring undoes its own typing, and then leaves undo to the page. Other fields keep their own. */
export function useEditingKeys(): void {
  useWindowEvent("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (key === "escape") select(undefined);
    const typing =
      event.target instanceof Element &&
      event.target.matches("textarea, input[type=search], input:not(.number, .text, [type])");
    if (typing || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    (key === "y" || event.shiftKey ? redo : undo)();
  });
}

function Workbench(): VNode {
  usePlayerKeys(playhead);
  useEditingKeys();
  const working = stepping.value && !preview.value;
  const wide = showMatrix.value && tab.value === "Demands" ? " wide" : "";
  return (
    <main class={`workbench${working ? " stepping" : wide}`}>
      <Verdict />
      <div class="stage">
        <Chips editable />
        <Stage editable />
        <Strip />
      </div>
      <Controls />
      {working && (
        <section class="workings" aria-label="Workings">
          <StepPart name="StepFigures" />
        </section>
      )}
      <Explanation />
      <Panels />
      <Charts />
    </main>
  );
}

/** After a link that could not be opened. Showing some other ring would pass for the link's. */
function Vacant(): VNode {
  return (
    <main class="plain">
      {preview.value && <Preview reading={preview.value} />}
      {notices.value.some((notice) => notice.error) && (
        <button type="button" class="primary" onClick={() => openHere(firstExample())}>
          Open an example instead
        </button>
      )}
    </main>
  );
}

interface Places extends Teaching {
  /** Stands in for the workbench in Channels mode. */
  Channels: ComponentType;
}

function Body({ Course, Channels }: Omit<Places, "Welcome">): VNode {
  const name = title.value;
  useEffect(() => {
    document.title = name ? `${name} · ringroute` : "ringroute";
  }, [name]);
  if (lesson.value !== undefined) return <Course slug={lesson.value} />;
  return name ? (
    <TableSaver.Provider value={exportTable}>
      {channelling.value ? <Channels /> : <Workbench />}
    </TableSaver.Provider>
  ) : (
    <Vacant />
  );
}

export function App({ Welcome, ...places }: Places): VNode {
  return (
    <>
      <Header />
      <Notices />
      <Welcome />
      <Body {...places} />
    </>
  );
}
