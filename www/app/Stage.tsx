/** The ring and the player, joined to the page's state. */

import type { VNode } from "preact";
import type { Shape } from "../engine/types.ts";
import { Player } from "../figure/Player.tsx";
import type { RingActions } from "../figure/ring/gestures.ts";
import { barePicture, type Picture, pictureAt } from "../figure/ring/picture.ts";
import { Ring } from "../figure/ring/Ring.tsx";
import { nodeName } from "../figure/subject.ts";
import { usualValue } from "../model/demands.ts";
import { setEdges } from "../model/edges.ts";
import { addDemand } from "../state/actions.ts";
import { difference } from "../state/baseline.ts";
import { edit, work } from "../state/session.ts";
import { outcome } from "../state/solving.ts";
import { answer, focus, moment, playhead, point, select, shape, showPrices } from "../state/view.ts";

function editing(shown: Shape): RingActions {
  return {
    onSelect: select,
    onConnect(from, to) {
      const document = work.peek()?.document;
      if (document) addDemand({ from: nodeName(shown, from), to: nodeName(shown, to), value: usualValue(document) });
    },
    onCapacity(edge, capacity, gesture) {
      select({ kind: "edge", index: edge });
      edit((document) => setEdges(document, "capacity", [edge], Math.min(capacity, 1e15)), gesture);
    },
  };
}

function picture(shown: Shape): Picture {
  if (!moment.value) return barePicture(shown);
  const played = pictureAt(shown, moment.value);
  if (moment.value.scene.kind !== "result") return played;
  return showPrices.value
    ? { ...played, prices: moment.value.answer.prices }
    : { ...played, shifts: difference.value?.loads };
}

export function Stage({ editable }: { editable: boolean }): VNode {
  const shown = shape.value;
  if (!shown) return <div class="ring-box" />;
  const actions = editable && outcome.value?.valid ? editing(shown) : {};
  return (
    <Ring
      shape={shown}
      picture={picture(shown)}
      focus={focus.value}
      version={answer.value}
      onPoint={point}
      {...actions}
    />
  );
}

export function Controls(): VNode {
  return <Player playhead={playhead} scenes={answer.value?.trace.scenes ?? []} />;
}
