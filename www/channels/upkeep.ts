/** Has the planner's module, on this thread, mend what an edit does to translators and lit channels. */

import { plannerModule } from "../engine/planner.ts";
import type { RingDocument } from "../engine/types.ts";
import init, { channelUpkeep } from "../generated/planner/ringroute.js";
import { extended, ownLineage } from "../model/lineage.ts";
import { type Mended, mendEditsWith } from "../state/session.ts";
import { setWdm } from "./edits.ts";

function hasAnythingToKeep({ wdm, demands }: RingDocument): boolean {
  return Boolean(wdm?.translators) || demands.some((demand) => demand.channels);
}

function mend(before: RingDocument, after: RingDocument): Mended {
  if (!hasAnythingToKeep(after)) return { document: after, said: [] };
  const lineage = extended(ownLineage(before), before, after);
  const upkeep = channelUpkeep(JSON.stringify(before), JSON.stringify(after), lineage);

  let document = after;
  if (upkeep.translators) document = setWdm(document, { translators: upkeep.translators });
  if (upkeep.demands.length > 0) {
    const relit = new Map(upkeep.demands.map(({ demand, ...keys }) => [demand, keys]));
    const demands = after.demands.map((record, demand) =>
      relit.has(demand) ? { ...record, ...relit.get(demand) } : record,
    );
    document = { ...document, demands };
  }
  return { document, said: upkeep.said };
}

let started: Promise<unknown> | undefined;

export async function startUpkeep(): Promise<void> {
  const module = await plannerModule();
  started ??= init({ module_or_path: module });
  await started;
  mendEditsWith((before, after) => {
    try {
      return mend(before, after);
    } catch {
      // A document that cannot even be read has nothing to keep, and the verdict says why.
      return { document: after, said: [] };
    }
  });
}
