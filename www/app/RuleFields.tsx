/** Protection and the limit on length, for one demand or for many at once. */

import type { VNode } from "preact";
import type { RingDocument } from "../engine/types.ts";
import { type DemandRules, setRules } from "../model/rules.ts";
import { tell } from "../state/notices.ts";
import { edit } from "../state/session.ts";
import { Labelled, NumberField, Select } from "../ui/fields.tsx";
import { count } from "../ui/format.ts";

const PROTECTIONS = [
  ["reroute", "rerouted after a failure"],
  ["none", "none: lost with its path"],
  ["1+1", "1+1: on both sides"],
] as const;

const VARIES = "varies";

function common<T>(values: T[]): T | typeof VARIES | undefined {
  return values.every((value) => value === values[0]) ? values[0] : VARIES;
}

export function RuleFields({
  document,
  demands,
}: {
  document: RingDocument;
  demands: number[];
}): VNode {
  const records = demands.map((demand) => document.demands[demand]);
  const protection = common(records.map((record) => record?.protection ?? "reroute")) ?? VARIES;
  const limit = common(records.map((record) => record?.max_length));

  const set = (what: string, rules: DemandRules): void => {
    edit((old) => setRules(old, demands, rules));
    if (demands.length > 1) tell("edit", `Set the ${what} of ${count(demands.length, "demand")}.`);
  };
  const checkLimit = (km: number): string | undefined =>
    km === Infinity || document.length !== undefined
      ? undefined
      : "A limit needs the links' lengths. Give them first, under Links, Columns, Length.";
  return (
    <>
      <Labelled text="Protection">
        <Select
          label="Protection"
          value={protection}
          options={protection === VARIES ? [[VARIES, VARIES], ...PROTECTIONS] : PROTECTIONS}
          onChange={(next) =>
            next === VARIES ||
            set("protection", { protection: next === "reroute" ? undefined : next })
          }
        />
      </Labelled>
      <Labelled text="Longest path, km">
        <NumberField
          label="Longest path, km"
          value={limit === VARIES ? undefined : limit}
          placeholder={limit === VARIES ? VARIES : "any"}
          unit="km"
          blank={Infinity}
          check={checkLimit}
          onChange={(km) => set("limit", { max_length: km === Infinity ? undefined : km })}
        />
      </Labelled>
    </>
  );
}
