import type { ComponentType, VNode } from "preact";
import type { RingDocument } from "../../engine/types.ts";
import { preview } from "../../state/importing.ts";
import { designing, work } from "../../state/session.ts";
import { showTab, type Tab, tab } from "../../state/view.ts";
import { Tabs } from "../../ui/Tabs.tsx";
import { Demands } from "./Demands.tsx";
import { Links } from "./Links.tsx";
import { Method } from "./Method.tsx";
import { Nodes } from "./Nodes.tsx";
import { Preview } from "./Preview.tsx";
import { Upgrade } from "./Upgrade.tsx";
import { WhatIf } from "./WhatIf.tsx";

const PANELS: Record<Tab, ComponentType<{ document: RingDocument }>> = {
  Demands,
  Links,
  Nodes,
  "What if": WhatIf,
  Upgrade,
  Method,
};

export function Panels(): VNode {
  if (preview.value) return <Preview reading={preview.value} />;
  const [document, Panel] = [work.value?.document, PANELS[tab.value]];
  const tabs: Tab[] = ["Demands", "Links", "Nodes", designing.value ? "Upgrade" : "What if", "Method"];
  return (
    <section class="panels" aria-label="Editor">
      <Tabs label="Editor" tabs={tabs} current={tab.value} onChange={showTab}>
        {document && <Panel document={document} />}
      </Tabs>
    </section>
  );
}
