/** The selected service: its side and channels, and what can be done with it. */

import type { VNode } from "preact";
import type { ChannelChart, RingDocument, Route } from "../engine/types.ts";
import { indexOf } from "../figure/subject.ts";
import { changeDemand } from "../model/demands.ts";
import { whatIfs } from "../model/what-ifs.ts";
import { deleteDemand } from "../state/actions.ts";
import { edit } from "../state/session.ts";
import { selected } from "../state/view.ts";
import { Labelled, Select, TextField } from "../ui/fields.tsx";
import { some } from "../ui/format.ts";
import { putInService, takeOutOfService } from "./edits.ts";
import { fullLabel } from "./names.ts";
import { currentSurvey, planned } from "./planning.ts";

const PINS = [
  ["", "either side"],
  ["forward", "forward ↻"],
  ["backward", "backward ↺"],
] as const;

const SIDES: Record<string, string> = {
  forward: "forward (clockwise)",
  backward: "backward",
  both: "on both sides",
};

function frequencies({ bars, tracks }: ChannelChart, demand: number): string[] {
  const own = new Set(bars.filter((bar) => bar.demand === demand).map((bar) => bar.track));
  const used = tracks.filter((_, track) => own.has(track));
  return used.flatMap(({ frequency }) => frequency?.toFixed(1) ?? []);
}

export function ServiceFacts({ document }: { document: RingDocument }): VNode | null {
  const demand = indexOf(selected.value, "demand");
  const record = document.demands[demand ?? -1];
  if (demand === undefined || !record) return null;

  const { survey, fault } = planned.value ?? {};
  const service = fault ? undefined : survey?.services[demand];
  const terahertz = survey ? frequencies(survey.chart, demand) : [];
  const plan = currentSurvey.value?.report;
  const isWaiting = service?.status === "new" || service?.status === "partly lit";
  const change = (keys: { name?: string | undefined; pin?: Route | undefined }): void =>
    edit((old) => changeDemand(old, demand, keys));

  return (
    <div class="form service">
      <h2 class="description">{fullLabel(document, demand)}</h2>
      {service && (
        <p class="description" data-testid="service">
          <b data-status={service.status}>{service.status}</b>
          {service.channels && `: ${service.channels}, ${SIDES[service.side]}`}.
          {terahertz.length > 0 && ` At ${some(terahertz, terahertz.length, 8)} THz.`}
        </p>
      )}
      <Labelled text="Name">
        <TextField
          label="Name"
          value={record.name ?? ""}
          onChange={(name) => change({ name: name || undefined })}
        />
      </Labelled>
      <Labelled text="May go">
        <Select
          label="May go"
          value={record.pin ?? ""}
          options={PINS}
          onChange={(pin) => change({ pin: pin || undefined })}
        />
      </Labelled>
      <div class="row wrap">
        {isWaiting && plan && whatIfs(document).length === 0 && (
          <button type="button" onClick={() => edit((old) => putInService(old, plan, demand))}>
            Light this one
          </button>
        )}
        {record.channels && (
          <button type="button" onClick={() => edit((old) => takeOutOfService(old, demand))}>
            Take out of service
          </button>
        )}
        <button type="button" class="danger" onClick={() => deleteDemand(demand)}>
          Remove
        </button>
      </div>
    </div>
  );
}
