/** A demand's rules and its name, in a column that only a ring with either has. */

import type { VNode } from "preact";
import type { DemandRecord } from "../../engine/types.ts";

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

/** The rules stand first, so that a long name is what gets cut short. */
export function NameCell({ demand }: { demand: DemandRecord }): VNode {
  const rules = ruleInWords(demand);
  return (
    <td class="name" title={[demand.name, rules].filter(Boolean).join(": ")}>
      <span>
        {rules && <b class="rule">{rules.replace("unprotected", "unprot.")} </b>}
        {demand.name}
      </span>
    </td>
  );
}
