import type { VNode } from "preact";
import { whatIfs } from "../model/what-ifs.ts";
import { edit, work } from "../state/session.ts";
import { named } from "../ui/format.ts";
import { IconButton } from "../ui/Icon.tsx";

/** The what-ifs that lie over the ring. */
export function Chips({ editable }: { editable: boolean }): VNode | null {
  const listed = work.value ? whatIfs(work.value.document, named, work.value.yearly) : [];
  if (listed.length === 0) return null;
  return (
    <ul class="chips" aria-label="What-ifs">
      {listed.map(({ text, takeOff }, index) => (
        <li key={index}>
          <span>{text}</span>
          {editable && (
            <IconButton icon="remove" label={`Take off: ${text}`} onClick={() => edit(takeOff)} />
          )}
        </li>
      ))}
    </ul>
  );
}
