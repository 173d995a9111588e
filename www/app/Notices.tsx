import type { VNode } from "preact";
import { dismiss, notices } from "../state/notices.ts";
import { IconButton } from "../ui/Icon.tsx";

export function Notices(): VNode {
  return (
    <section class="notices" aria-label="Notices" aria-live="polite">
      {notices.value.map(({ topic, text, error }) => (
        <div key={topic} class={error ? "notice error" : "notice"}>
          <p role={error ? "alert" : "status"}>{text}</p>
          <IconButton icon="remove" label="Dismiss" onClick={() => dismiss(topic)} />
        </div>
      ))}
    </section>
  );
}
