/** An Ethernet ring: the link that each instance blocks, and the services that it carries. */

import type { VNode } from "preact";
import { plannerClient } from "../../engine/planner.ts";
import type { ChosenBlocks, RingDocument } from "../../engine/types.ts";
import { instanceColour, instanceOf } from "../../figure/instances.ts";
import { blockedLinks, setBlocks } from "../../model/rules.ts";
import { edit } from "../../state/session.ts";
import { type OnShow, onShow, showBest } from "../../state/showing.ts";
import { prefer } from "../../state/steady.ts";
import { Labelled, Select } from "../../ui/fields.tsx";
import { count } from "../../ui/format.ts";
import { linkOptions } from "./link-options.ts";
import { SubjectTable } from "./SubjectTable.tsx";
import { useSurvey } from "./survey.ts";

const clients = { 1: plannerClient(), 2: plannerClient() };

/** The best blocks for one instance or two, and a button that takes them. */
function Proposal({ document, instances }: { document: RingDocument; instances: 1 | 2 }): VNode {
  const client = clients[instances];
  const { found, fault, busy } = useSurvey<ChosenBlocks>(client, document, (sent, view) =>
    client.call("chooseBlocks", [sent, view, instances]),
  );
  const take = ({ blocked, routing }: ChosenBlocks): void => {
    edit((old) => {
      const next = { ...old, blocked };
      prefer(next, false, routing);
      return next;
    });
    showBest();
  };
  const isTaken =
    found &&
    String(blockedLinks({ ...document, blocked: found.blocked })) ===
      String(blockedLinks(document));
  const title = instances === 1 ? "one instance" : "two instances";
  return (
    <p aria-busy={busy}>
      <b>Best for {title}.</b> {fault ?? found?.summary ?? "Searching…"}{" "}
      {found && !isTaken && (
        <button type="button" class="quiet inline" disabled={busy} onClick={() => take(found)}>
          Use {title}
        </button>
      )}
    </p>
  );
}

/** A choice of link for each instance, and one more to add a second. */
function Blocks({ document }: { document: RingDocument }): VNode {
  const blocked = blockedLinks(document);
  const links = linkOptions(document);

  const choice = (instance: number): VNode => {
    const isFree = ([link]: readonly string[]): boolean =>
      !blocked.toSpliced(instance, 1).includes(Number(link));
    const block = (link: string): void =>
      edit((old) =>
        setBlocks(old, blocked.toSpliced(instance, 1, ...(link ? [Number(link)] : []))),
      );
    const label = `Instance ${instance + 1} blocks`;
    return (
      <Labelled key={instance} text={label}>
        <Select
          label={label}
          value={String(blocked[instance] ?? "")}
          options={[["", "no link"], ...links.filter(isFree)]}
          onChange={block}
        />
      </Labelled>
    );
  };
  const rows = Math.max(blocked.length, Math.min(2, blocked.length + 1));
  return <div class="form">{Array.from({ length: rows }, (_, instance) => choice(instance))}</div>;
}

function Services({ state, instance }: { state: OnShow; instance: number }): VNode {
  const { shape, shares, document } = state;
  const services = [...shares.keys()].filter(
    (demand) => instanceOf(shape, demand, shares[demand] ?? 0) === instance,
  );
  return (
    <>
      <h2>
        <i class="key" style={{ background: instanceColour(instance) }} /> Instance {instance + 1}{" "}
        <small>
          {state.title}: {count(services.length, "service")}
        </small>
      </h2>
      <SubjectTable
        label={`Services of instance ${instance + 1}`}
        head={["Service", document.unit ?? "Value"]}
        {...{ shape, document }}
        tall
        kind="demand"
        subjects={services}
        cells={(demand) => [shape.values[demand] ?? 0]}
      />
    </>
  );
}

export function Ethernet({ document }: { document: RingDocument }): VNode {
  const state = onShow.value;
  const isOpened =
    document.blocked && state?.document === document && state.shape.blocked.length === 0;
  return (
    <>
      <p class="note">
        Each instance of an Ethernet ring (G.8032) blocks one link, and its services take the only
        way left.
      </p>
      <Blocks document={document} />
      <Proposal document={document} instances={1} />
      <Proposal document={document} instances={2} />
      {isOpened && <p>A failure is on show, and it opens every block.</p>}
      {state && state.shape.blocked.length > 0 && state.shape.doubled.length > 0 && (
        <p class="note">
          In no instance: {count(state.shape.doubled.length, "service")} with 1+1, on both sides.
        </p>
      )}
      {state?.shape.blocked.map((link, instance) => (
        <Services key={link} state={state} instance={instance} />
      ))}
    </>
  );
}
