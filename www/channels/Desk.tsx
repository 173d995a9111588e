/** The Channels mode: the services, the two figures, and the verdict with what it rests on. */

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useEditingKeys } from "../app/App.tsx";
import { Chips } from "../app/Chips.tsx";
import { Nodes } from "../app/panels/Nodes.tsx";
import { Preview } from "../app/panels/Preview.tsx";
import type { RingDocument } from "../engine/types.ts";
import { preview } from "../state/importing.ts";
import { work } from "../state/session.ts";
import { Tabs } from "../ui/Tabs.tsx";
import { Fibre } from "./Fibre.tsx";
import { PlanFigures } from "./PlanFigures.tsx";
import { PlanVerdict } from "./PlanVerdict.tsx";
import { startPlanning } from "./planning.ts";
import { ServiceFacts } from "./ServiceFacts.tsx";
import { Services } from "./Services.tsx";
import { WatchHow } from "./WatchHow.tsx";
import "./desk.css";

const TABS = ["Services", "Nodes"] as const;

function Panels({ document }: { document: RingDocument }): VNode {
  const [tab, setTab] = useState<(typeof TABS)[number]>("Services");
  if (preview.value) return <Preview reading={preview.value} />;
  return (
    <section class="panels" aria-label="Editor">
      <Tabs label="Editor" tabs={TABS} current={tab} onChange={(next) => setTab(next)}>
        {tab === "Services" ? (
          <Services document={document} />
        ) : (
          <Nodes document={document} hint="Press a site on the ring to put a translator there." />
        )}
      </Tabs>
    </section>
  );
}

export function Desk(): VNode | null {
  const [isWatching, setWatching] = useState(false);
  useEditingKeys();
  useEffect(startPlanning, []);
  const document = work.value?.document;
  if (!document) return null;

  const toggle = (
    <button type="button" class="quiet" onClick={() => setWatching(!isWatching)}>
      {isWatching ? "Back to the plan" : "Watch how one translator is enough"}
    </button>
  );
  return (
    <main class="workbench channel-desk">
      <PlanVerdict document={document} />
      <div class="channel-stage">
        <Chips editable />
        {isWatching ? (
          <WatchHow document={document} control={toggle} />
        ) : (
          <PlanFigures document={document} control={toggle} />
        )}
      </div>
      <section class="explanation" aria-label="Inspector">
        <ServiceFacts document={document} />
        {document.nodes && <Fibre document={document} />}
      </section>
      <Panels document={document} />
    </main>
  );
}
