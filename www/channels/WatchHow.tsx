/** The colouring from left to right, played on the open ring. */

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { useSurvey } from "../app/panels/survey.ts";
import { plannerClient } from "../engine/planner.ts";
import type { RingDocument, Sweep } from "../engine/types.ts";
import { usePlayerKeys } from "../figure/Player.tsx";
import { SweepPlayer, useSweep } from "./figure/SweepPlayer.tsx";
import { TrackChart } from "./figure/TrackChart.tsx";
import { TrackRing } from "./figure/TrackRing.tsx";
import { shortLabel } from "./names.ts";

const client = plannerClient();

interface Props {
  document: RingDocument;
  control: ComponentChildren;
}

function Playing(props: Props & { sweep: Sweep; onCut(node: number): void }): VNode {
  const { document, control, sweep, onCut } = props;
  const labelOf = (demand: number): string => shortLabel(document, demand);
  const { playhead, scene } = useSweep(sweep, labelOf);
  usePlayerKeys(playhead);
  const isLit = document.demands.some(({ channels }) => channels);
  return (
    <div class="channel-figures watching">
      <TrackRing scene={scene} onNode={onCut} />
      <div class="strip note">
        {isLit && "As if nothing were lit. "}Press a node to cut there. {control}
      </div>
      <TrackChart scene={scene} />
      <SweepPlayer sweep={sweep} playhead={playhead} labelOf={labelOf} />
    </div>
  );
}

export function WatchHow({ document, control }: Props): VNode {
  const nodes = document.nodes ?? [];
  const [pressed, setPressed] = useState<string>();
  const cut = Math.max(0, nodes.indexOf(pressed ?? document.wdm?.translators?.[0] ?? ""));
  const { found, fault } = useSurvey<Sweep>(
    client,
    document,
    (sent, view) => client.call("sweepChannels", [sent, view, cut]),
    {},
    [cut],
  );
  if (!found)
    return (
      <p class="strip">
        {fault ?? "Routing…"} {control}
      </p>
    );
  return <Playing {...{ document, control }} sweep={found} onCut={(at) => setPressed(nodes[at])} />;
}
