/** Edits to a ring's optical layer. */

import type { ChannelsReport, RingDocument, WdmRecord } from "../engine/types.ts";

/** A layer with nothing in it is left out, so that the file keeps its older format. */
export function setWdm(document: RingDocument, change: WdmRecord): RingDocument {
  const wdm = { ...document.wdm, ...change };
  if (wdm.translators?.length === 0) wdm.translators = undefined;
  const isEmpty = Object.values(wdm).every((value) => value === undefined);
  return { ...document, wdm: isEmpty ? undefined : wdm };
}

export function toggleTranslator(document: RingDocument, node: string): RingDocument {
  const old = document.wdm?.translators ?? [];
  const translators = old.includes(node) ? old.filter((name) => name !== node) : [...old, node];
  return setWdm(document, { translators });
}

/** Lights the plan's lightpaths on their sides: those of one demand, or of all. */
export function putInService(
  document: RingDocument,
  plan: ChannelsReport,
  only?: number,
): RingDocument {
  const demands = document.demands.map((record, demand) => {
    const channels = plan.channels[demand];
    const route = plan.routes[demand];
    const isChosen = only === undefined || only === demand;
    return isChosen && route && channels?.length ? { ...record, route, channels } : record;
  });
  return { ...document, demands };
}

/** Leaves the channels of one demand, or of all, to the next plan. */
export function takeOutOfService(document: RingDocument, only?: number): RingDocument {
  const demands = document.demands.map((record, demand) =>
    record.channels && (only === undefined || only === demand)
      ? { ...record, channels: undefined }
      : record,
  );
  return { ...document, demands };
}
