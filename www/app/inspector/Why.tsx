/** "Why not lower?", in a planner's words. Pressing the question draws the reason on the ring. */

import type { VNode } from "preact";
import { fits } from "../../engine/module.ts";
import type { Answer, DesignFacts, Shape } from "../../engine/types.ts";
import { summed } from "../../figure/bands.ts";
import { edgeName } from "../../figure/subject.ts";
import type { Inspection } from "../../state/inspecting.ts";
import { showPrices } from "../../state/view.ts";
import { brief, figure, figureAtLeast, some } from "../../ui/format.ts";

/** What it adds to the LP's cost that demands, and perhaps modules, come whole. */
function beyond({ optimal, value, lp, bound }: Answer, { modular }: DesignFacts): string {
  if (fits((optimal ? value : bound) / lp)) return "";
  const cause = modular ? "Whole modules raise" : "Demands travel whole, which raises";
  return `${cause} that to ${optimal ? `${figure(value)}: proved` : `at least ${figureAtLeast(bound)}`}.`;
}

function designCause(shape: Shape, answer: Answer, design: DesignFacts): string {
  if (design.survives)
    return "After a cut every demand has just one path, so each edge must hold the load of its worst cut.";
  const least = figureAtLeast(answer.lp);
  if (design.modular)
    return `Even if demands could split and modules were sold in any part, it would cost at least ${least}. ${beyond(answer, design)}`;
  const priced = summed(shape, answer.prices).flatMap((price, edge) =>
    price > 0 ? [`${edgeName(shape, edge)} (${brief(price)})`] : [],
  );
  return `Charge each unit of traffic a price on ${some(priced)}. Even on its cheapest paths it pays ${least} more than today's capacity is worth at those prices, and none can be bought for less. So no upgrade costs less. ${beyond(answer, design)}`;
}

function Question(): VNode {
  const toggle = (): void => {
    showPrices.value = !showPrices.value;
  };
  return (
    <button
      type="button"
      class="quiet"
      title="Draw the reason on the ring"
      aria-pressed={showPrices.value}
      onClick={toggle}
    >
      Why not lower?
    </button>
  );
}

export function Why({ found, answer }: { found: Inspection; answer: Answer }): VNode | null {
  const { design, lp } = answer;
  const text = design ? lp > 0 && designCause(found.shape, answer, design) : found.cause?.text;
  if (!text) return null;
  return (
    <p class="why" data-testid="prices">
      {design?.survives ? <b>Why not lower?</b> : <Question />} {text}
    </p>
  );
}
