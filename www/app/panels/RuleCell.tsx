/** A demand's protection and its limit on length, in a column that only a ring with such rules has. */

import type { VNode } from "preact";
import type { DemandRecord } from "../../engine/types.ts";

export const RULE_WIDTH = 54;

export function hasRule({ protection = "reroute", max_length }: DemandRecord): boolean {
  return protection !== "reroute" || max_length !== undefined;
}

export function ruleInWords({ protection, max_length }: DemandRecord): string {
  const words = [
    protection === "1+1" && "1+1",
    protection === "none" && "unprotected",
    max_length !== undefined && `≤ ${max_length} km`,
  ];
  return words.filter(Boolean).join(", ");
}

export function RuleCell({ demand }: { demand: DemandRecord }): VNode {
  const words = ruleInWords(demand);
  return (
    <td class="name" title={words}>
      <span>{words.replace("unprotected", "unprot.")}</span>
    </td>
  );
}
