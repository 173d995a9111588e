/** Rings to start from: the examples, an empty ring, and the generators. */

import type { VNode } from "preact";
import { listExamples } from "../../engine/module.ts";
import { goTo } from "../../state/address.ts";
import { lazy } from "../../ui/lazy.tsx";
import { Popup } from "../../ui/Popup.tsx";

function Examples({ close }: { close(): void }): VNode {
  const choose = (name: string): void => {
    close();
    goTo(`example=${name}`);
  };
  return (
    <ul class="entries">
      {listExamples().map(({ name, title }) => (
        <li key={name}>
          <button type="button" class="entry" onClick={() => choose(name)}>
            {title}
          </button>
        </li>
      ))}
    </ul>
  );
}

export function ExamplesMenu(): VNode {
  return <Popup label="Examples">{(close) => <Examples close={close} />}</Popup>;
}

const NewRing = lazy(async () => (await import("./NewRing.tsx")).NewRing);

export function NewMenu(): VNode {
  return <Popup label="New">{(close) => <NewRing close={close} />}</Popup>;
}
