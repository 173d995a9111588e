import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Popup } from "../ui/Popup.tsx";
import { EmbedCode, LinkField, TooLong } from "../ui/sharing.tsx";
import { linkOf, type Place } from "./place.ts";

/** Below 560 pixels the task stands beside its figure even in a narrow column, and not under it. */
const FRAME_HEIGHT = 550;

/** Copies a link to this very exercise, and offers the code that puts it on a course page. */
export function PartShare({ place, title }: { place: Place; title: string }): VNode {
  const [copied, setCopied] = useState(false);
  const link = linkOf(place);
  const copy = (): void => {
    setCopied(false);
    // Where the clipboard is refused, the box is there to copy from.
    navigator.clipboard?.writeText(link).then(() => setCopied(true), Boolean);
  };
  return (
    <Popup label="Share" onOpen={copy}>
      {() => (
        <div class="form">
          <LinkField link={link} />
          <p role="status">
            {copied ? "Copied. It opens this part on this ring." : "Select the link and copy it."}{" "}
            <TooLong link={link} />
          </p>
          <EmbedCode
            link={linkOf({ ...place, paper: undefined })}
            title={title}
            height={FRAME_HEIGHT}
          >
            this exercise
          </EmbedCode>
        </div>
      )}
    </Popup>
  );
}
