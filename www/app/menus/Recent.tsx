import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { explain } from "../../engine/worker-client.ts";
import { openHere } from "../../state/address.ts";
import { complain } from "../../state/notices.ts";
import { saving } from "../../state/saving.ts";
import { edit, title, visit, work } from "../../state/session.ts";
import { forgetRing, listRings, loadRing, type Summary } from "../../state/storage.ts";
import { Labelled, TextField } from "../../ui/fields.tsx";
import { count, percent } from "../../ui/format.ts";
import { Icon, IconButton } from "../../ui/Icon.tsx";
import { Popup } from "../../ui/Popup.tsx";

const when = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "medium" });

async function reopen(id: string): Promise<void> {
  try {
    const stored = await loadRing(id);
    if (!stored) throw new Error("That ring has been deleted in another tab.");
    openHere(stored);
  } catch (error) {
    complain("opening", explain(error));
  }
}

/** What tells rings of one name and size apart. */
function marks({ busiest, whatIfs = [] }: Summary): string[] {
  return [...(busiest === undefined ? [] : [`busiest edge ${percent(busiest)}`]), ...whatIfs];
}

function Entry({
  ring,
  onOpen,
  onForget,
}: {
  ring: Summary;
  onOpen(): void;
  onForget(): void;
}): VNode {
  const [asking, setAsking] = useState(false);
  const current = ring.id === visit.value?.stored?.id;
  return (
    <li>
      <button type="button" class="entry" aria-current={current} onClick={onOpen}>
        {ring.name}
        <small>
          {[count(ring.nodes, "node"), count(ring.demands, "demand"), ...marks(ring)].join(", ")}
        </small>
        <small>
          {ring.edited ? "Edited" : "Saved"} {when.format(ring.saved)}
        </small>
      </button>
      {asking && (
        <button type="button" class="danger" onClick={onForget}>
          Delete for good
        </button>
      )}
      {!current && (
        <IconButton
          icon="remove"
          label={asking ? `Keep ${ring.name}` : `Delete ${ring.name}`}
          onClick={() => setAsking(!asking)}
        />
      )}
    </li>
  );
}

function Recent({ close }: { close(): void }): VNode {
  const [rings, setRings] = useState<Summary[]>();
  const refresh = (): void => void listRings().then(setRings, () => setRings([]));
  useEffect(refresh, [saving.value]);
  const document = work.value?.document;
  const choose = (id: string): void => {
    close();
    if (id !== visit.peek()?.stored?.id) void reopen(id);
  };
  return (
    <>
      {document && (
        <Labelled text="Name">
          <TextField
            label="Name of the ring"
            value={document.name ?? ""}
            onChange={(name) => edit((old) => ({ ...old, name: name || undefined }))}
          />
        </Labelled>
      )}
      <h2>Recent rings</h2>
      {rings?.length === 0 && (
        <p class="note">Rings that you open or edit are kept here, in this browser.</p>
      )}
      <ul class="entries">
        {rings?.map((ring) => (
          <Entry
            key={ring.id}
            ring={ring}
            onOpen={() => choose(ring.id)}
            onForget={() => forgetRing(ring.id).then(refresh, refresh)}
          />
        ))}
      </ul>
    </>
  );
}

export function RecentMenu(): VNode {
  const label = (
    <>
      <span class="unseen">Recent rings: </span>
      <span class="title" data-saving={saving.value}>
        {title.value ?? "No ring"}
      </span>
      <Icon name="down" />
    </>
  );
  return (
    <Popup class="recent" label={label}>
      {(close) => <Recent close={close} />}
    </Popup>
  );
}
