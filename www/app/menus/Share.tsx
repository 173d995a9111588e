import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { explain } from "../../engine/worker-client.ts";
import { shareLink } from "../../state/address.ts";
import { exportFile } from "../../state/exporting.ts";
import { count, sentence } from "../../ui/format.ts";
import { Popup } from "../../ui/Popup.tsx";

/** Some mail and chat programs cut links that are longer than this. */
const SAFE_LENGTH = 2000;

/** Safari allows a write only inside the click, so the clipboard is promised the text before it exists. */
async function copy(text: Promise<string>): Promise<boolean> {
  try {
    const blob = text.then((link) => new Blob([link], { type: "text/plain" }));
    blob.catch(Boolean);
    if (typeof ClipboardItem === "undefined") await navigator.clipboard.writeText(await text);
    else await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    return false;
  }
}

const offer = signal<{ link?: string; copied?: boolean; fault?: string }>({});

async function share(): Promise<void> {
  offer.value = {};
  const making = shareLink();
  const copying = copy(making);
  try {
    offer.value = { link: await making };
    offer.value = { link: await making, copied: await copying };
  } catch (error) {
    offer.value = { fault: sentence(explain(error)) };
  }
}

function Sharing(): VNode {
  const { link, copied, fault } = offer.value;
  const long = link !== undefined && link.length > SAFE_LENGTH;
  return (
    <div class="form">
      {link && (
        <input
          aria-label="Link"
          readOnly
          value={link}
          onFocus={(event) => event.currentTarget.select()}
        />
      )}
      <p role="status">
        {copied !== undefined &&
          (copied
            ? "Copied. It opens this ring, its routes and its what-ifs. "
            : "Select the link and copy it. ")}
        {long && (
          <b>
            At {count(link.length, "character")} it is too long for some mail and chat programs. The
            file is safer.
          </b>
        )}
      </p>
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
      {(long || fault) && (
        <button type="button" onClick={() => exportFile("json")}>
          Download the file
        </button>
      )}
      {link && (
        <p class="note">
          For a course page, put the{" "}
          <a href={link.replace("#", "?embed#")} target="_blank" rel="noopener">
            ring and player alone
          </a>{" "}
          in a frame.
        </p>
      )}
    </div>
  );
}

export function ShareMenu(): VNode {
  return (
    <Popup class="share" label="Share" onOpen={share}>
      {() => <Sharing />}
    </Popup>
  );
}
