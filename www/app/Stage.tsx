/** The ring and the player, joined to the page's state. */

import type { VNode } from "preact";
import type { Answer, RingDocument, Shape } from "../engine/types.ts";
import { instanceColour, instanceOf } from "../figure/instances.ts";
import { Player } from "../figure/Player.tsx";
import type { RingActions } from "../figure/ring/gestures.ts";
import { MOST_CHORDS } from "../figure/ring/notable.ts";
import { barePicture, type Picture, pictureAt } from "../figure/ring/picture.ts";
import { Ring } from "../figure/ring/Ring.tsx";
import { isSame, nodeName } from "../figure/subject.ts";
import { usualValue } from "../model/demands.ts";
import { isEven, listEdges, readEdges, setEdges } from "../model/edges.ts";
import { addDemand } from "../state/actions.ts";
import { difference } from "../state/baseline.ts";
import { currentInspection, inspection } from "../state/inspecting.ts";
import { edit, work } from "../state/session.ts";
import { otherState } from "../state/showing.ts";
import { outcome } from "../state/solving.ts";
import {
  answer,
  drawn,
  focus,
  moment,
  playhead,
  point,
  select,
  selected,
  shape,
  showPrices,
} from "../state/view.ts";

/** A link's two directions change together while they are equal. */
function withCapacity(document: RingDocument, edge: number, capacity: number): RingDocument {
  const link = listEdges(document)[edge]?.link ?? [edge];
  return setEdges(
    document,
    "capacity",
    isEven(readEdges(document, "capacity"), link) ? link : [edge],
    capacity,
  );
}

function editing(shown: Shape): RingActions {
  return {
    onSelect: select,
    onConnect(from, to) {
      const document = work.peek()?.document;
      if (document)
        addDemand({
          from: nodeName(shown, from),
          to: nodeName(shown, to),
          value: usualValue(document),
        });
    },
    onCapacity(edge, capacity, gesture) {
      select({ kind: "edge", index: edge });
      edit((document) => withCapacity(document, edge, Math.min(capacity, 1e15)), gesture);
    },
  };
}

/** The prices as the inspector tells them: a cut, or small whole numbers. */
function reason(solved: Answer): Partial<Picture> {
  const cause = currentInspection.value?.cause;
  if (!cause) return solved.design ? { prices: solved.prices } : {};
  if (cause.cut) return { divide: cause.edges.map(([edge]) => edge) };
  const whole = new Map(cause.edges);
  return { prices: solved.prices.map((_, edge) => whole.get(edge) ?? 0) };
}

/** The demands of the selected edge or node, or else those that a plan moves. */
function litDemands(shown: Shape): number[] | undefined {
  if (!selected.value)
    return otherState.value?.view.show?.state === "plan" ? otherState.value.moves : undefined;
  // They trail an edit as the inspector's list does. To wait for each new list would make them blink in a drag.
  const found = inspection.value;
  const applies =
    isSame(found?.subject, selected.value) && found?.shares.length === shown.values.length;
  return applies ? (found?.carried ?? found?.node?.demands) : undefined;
}

function picture(shown: Shape): Picture {
  if (!moment.value) return barePicture(shown);
  const other = otherState.value;
  const routed: Picture = other
    ? {
        loads: other.loads,
        bottleneck: other.bottleneck,
        shareOf: (demand) => other.shares[demand] ?? 0,
      }
    : pictureAt(shown, moment.value);
  if (moment.value.scene.kind !== "result") return { ...routed, drawn: drawn.value };
  return {
    ...routed,
    drawn: drawn.value,
    colourOf: (demand) => {
      const instance = instanceOf(shown, demand, routed.shareOf?.(demand) ?? 0);
      return instance === undefined ? undefined : instanceColour(instance);
    },
    shifts: difference.value?.loads,
    ...(showPrices.value && !selected.value && reason(moment.value.answer)),
    marked: litDemands(shown)
      ?.slice(0, MOST_CHORDS)
      .map((demand) => ({ demand })),
    planning: { unit: outcome.value?.problem.document.unit },
  };
}

export function Stage({ editable }: { editable: boolean }): VNode {
  const shown = otherState.value?.shape ?? shape.value;
  if (!shown) return <div class="ring-box" />;
  const actions = editable && outcome.value?.valid ? editing(shown) : {};
  return (
    <Ring
      shape={shown}
      picture={picture(shown)}
      focus={focus.value}
      version={otherState.value ?? answer.value}
      onPoint={point}
      {...actions}
    />
  );
}

export function Controls(): VNode {
  return <Player playhead={playhead} scenes={answer.value?.trace.scenes ?? []} />;
}
