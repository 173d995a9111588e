import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { explain } from "../../engine/worker-client.ts";
import { shareLink } from "../../state/address.ts";
import { exportFile } from "../../state/exporting.ts";
import { title } from "../../state/session.ts";
import { sentence } from "../../ui/format.ts";
import { Popup } from "../../ui/Popup.tsx";
import { EmbedCode, isTooLong, LinkField, TooLong } from "../../ui/sharing.tsx";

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
  const long = link !== undefined && isTooLong(link);
  return (
    <div class="form">
      {link && <LinkField link={link} />}
      <p role="status">
        {copied !== undefined &&
          (copied
            ? "Copied. It opens this ring, its routes and its what-ifs. "
            : "Select the link and copy it. ")}
        {link && <TooLong link={link} />}
        {long && <b> The file is safer.</b>}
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
        <EmbedCode link={link} title={title.value ?? "ringroute"} height={760}>
          the ring and player alone
        </EmbedCode>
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
