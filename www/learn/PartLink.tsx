import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { textOf } from "../engine/text.ts";
import type { RingDocument } from "../engine/types.ts";
import { solver } from "./coach.ts";
import { fragmentOf, type Place, writePlace } from "./place.ts";

/** Copies a link to this very exercise, and shows it. One to the editor's ring carries that ring. */
export function PartLink({
  place,
  document,
}: {
  place: Place;
  document: RingDocument | undefined;
}): VNode {
  const [shown, setShown] = useState<{ link: string; at: string }>();
  const copy = async (): Promise<void> => {
    const view = JSON.stringify({ lesson: writePlace(place) });
    const fragment = document
      ? await solver.call("writeLink", [textOf(document), view])
      : fragmentOf(place);
    const link = `${location.origin}${location.pathname}#${fragment}`;
    setShown({ link, at: writePlace(place) });
    // Where the clipboard is refused, the box is there to copy from.
    await navigator.clipboard?.writeText(link).catch(() => undefined);
  };
  return (
    <>
      <button type="button" onClick={copy}>
        Share
      </button>
      {shown?.at === writePlace(place) && (
        <input
          aria-label="Link"
          readOnly
          value={shown.link}
          onFocus={(event) => event.currentTarget.select()}
        />
      )}
    </>
  );
}
