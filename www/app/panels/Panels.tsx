import type { ComponentType, VNode } from "preact";
import type { RingDocument } from "../../engine/types.ts";
import { preview } from "../../state/importing.ts";
import { designing, work } from "../../state/session.ts";
import { showTab, type Tab, tab } from "../../state/view.ts";
import { lazy } from "../../ui/lazy.tsx";
import { Tabs } from "../../ui/Tabs.tsx";
import { Demands } from "./Demands.tsx";
import { Preview } from "./Preview.tsx";

const PANELS: Record<Tab, ComponentType<{ document: RingDocument }>> = {
  Demands,
  Links: lazy(async () => (await import("./others.ts")).Links),
  Nodes: lazy(async () => (await import("./others.ts")).Nodes),
  Moves: lazy(async () => (await import("./others.ts")).Moves),
  "What if": lazy(async () => (await import("./others.ts")).WhatIf),
  Upgrade: lazy(async () => (await import("./others.ts")).Upgrade),
  Method: lazy(async () => (await import("./others.ts")).Method),
};

const ROUTING: Tab[] = ["Moves", "What if"];
const DESIGNING: Tab[] = ["Upgrade"];

export function Panels(): VNode {
  if (preview.value) return <Preview reading={preview.value} />;
  const document = work.value?.document;
  const Panel = PANELS[tab.value];
  const tabs: Tab[] = [
    "Demands",
    "Links",
    "Nodes",
    ...(designing.value ? DESIGNING : ROUTING),
    "Method",
  ];
  return (
    <section class="panels" aria-label="Editor">
      <Tabs label="Editor" tabs={tabs} current={tab.value} onChange={showTab}>
        {document && <Panel document={document} />}
      </Tabs>
    </section>
  );
}
