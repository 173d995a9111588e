/** "Why not lower?", in a planner's words. */

import type { VNode } from "preact";
import { fits } from "../../engine/module.ts";
import type { Answer } from "../../engine/types.ts";
import { edgeName } from "../../figure/subject.ts";
import type { Inspection } from "../../state/inspecting.ts";
import { brief, figure, percentAtLeast, some } from "../../ui/format.ts";

/** What demands that travel whole add to the bound for those that may split. */
function beyond({ optimal, value, lp, bound, design }: Answer): string {
  if (fits(value / lp) || design?.survives) return "";
  if (design?.modular)
    return `Whole modules raise that to ${optimal ? `${figure(value)}: proved` : `at least ${figure(bound)}`}.`;
  if (!design && percentAtLeast(optimal ? value : bound, 3) === percentAtLeast(lp, 3))
    return `Demands travel whole, which ${optimal ? "adds a little more: proved" : "may need more"}.`;
  if (optimal)
    return `Demands travel whole, which raises that to ${design ? figure(value) : percentAtLeast(value, 3)}: proved.`;
  if (fits(bound / lp)) return "Demands travel whole, which may need more.";
  return `Demands travel whole, which raises that to at least ${design ? figure(bound) : percentAtLeast(bound, 3)}.`;
}

function designCause({ shape, answer }: Inspection): string {
  if (answer.design?.survives)
    return "After a cut every demand has just one path, so each edge must hold the load of its worst cut.";
  if (answer.design?.modular)
    return `Even if demands could split and modules were sold in any part, it would cost at least ${figure(answer.lp)}.`;
  const priced = answer.prices.flatMap((price, edge) =>
    price > 0 ? [`${edgeName(shape, edge)} (${brief(price)})`] : [],
  );
  return `Charge each unit of traffic a price on ${some(priced)}. Even on its cheapest paths it pays ${figure(answer.lp)} more than today's capacity is worth at those prices, and none can be bought for less. So no upgrade costs less.`;
}

export function Why({ found }: { found: Inspection }): VNode | null {
  const text = found.answer.design ? found.answer.lp > 0 && designCause(found) : found.cause?.text;
  return text ? (
    <p data-testid="prices">
      <b>Why not lower?</b> {text} {beyond(found.answer)}
    </p>
  ) : null;
}
