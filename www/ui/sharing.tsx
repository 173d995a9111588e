/** What every Share panel has: the link, and the code that shows it in a frame on another page. */

import type { ComponentChildren, TargetedFocusEvent, VNode } from "preact";
import { count } from "./format.ts";

/** Some mail and chat programs cut links that are longer than this. */
const SAFE_LENGTH = 2000;

function selectAll(event: TargetedFocusEvent<HTMLInputElement | HTMLTextAreaElement>): void {
  event.currentTarget.select();
}

export function LinkField({ link }: { link: string }): VNode {
  return <input aria-label="Link" readOnly value={link} onFocus={selectAll} />;
}

export function isTooLong(link: string): boolean {
  return link.length > SAFE_LENGTH;
}

export function TooLong({ link }: { link: string }): VNode | null {
  return isTooLong(link) ? (
    <b>At {count(link.length, "character")} it is too long for some mail and chat programs.</b>
  ) : null;
}

/** The browser writes the tag, and so escapes a title that a user chose. */
function frameCode(address: string, title: string, height: number): string {
  const frame = document.createElement("iframe");
  frame.src = address;
  frame.title = title;
  frame.width = "100%";
  frame.height = String(height);
  return frame.outerHTML;
}

interface EmbedProps {
  link: string;
  title: string;
  /** The frame's, in pixels. */
  height: number;
  /** What the frame shows, in words. */
  children: ComponentChildren;
}

export function EmbedCode({ link, title, height, children }: EmbedProps): VNode {
  const address = link.replace("#", "?embed#");
  return (
    <>
      <p class="note">
        To put{" "}
        <a href={address} target="_blank" rel="noopener">
          {children}
        </a>{" "}
        on a course page, paste this into its HTML:
      </p>
      <textarea
        aria-label="Embed code"
        readOnly
        rows={3}
        value={frameCode(address, title, height)}
        onFocus={selectAll}
      />
    </>
  );
}
