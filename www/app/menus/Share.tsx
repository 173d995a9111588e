import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { explain } from "../../engine/lane.ts";
import { shareLink } from "../../state/address.ts";
import { exportFile } from "../../state/exporting.ts";
import { problem } from "../../state/session.ts";
import { count, sentence } from "../../ui/format.ts";
import { Popup } from "../../ui/Popup.tsx";

/** Some mail and chat programs cut links that are longer than this. */
const SAFE_LENGTH = 2000;

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

function Sharing(): VNode {
  const [{ link, copied, fault }, setState] = useState<{ link?: string; copied?: boolean; fault?: string }>({});
  const offer = async (text: string): Promise<void> => {
    setState({ link: text });
    setState({ link: text, copied: await copy(text) });
  };
  useEffect(() => {
    shareLink().then(offer, (error: unknown) => setState({ fault: sentence(explain(error)) }));
  }, [problem.value]);
  const long = link !== undefined && link.length > SAFE_LENGTH;
  return (
    <div class="form">
      {link && <input aria-label="Link" readOnly value={link} onFocus={(event) => event.currentTarget.select()} />}
      <p role="status">
        {copied !== undefined &&
          (copied ? "Copied. It opens this ring, method and step. " : "Select the link and copy it. ")}
        {long && (
          <b>At {count(link.length, "character")} it is too long for some mail and chat programs. The file is safer.</b>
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
    <Popup class="share" label="Share">
      {() => <Sharing />}
    </Popup>
  );
}
