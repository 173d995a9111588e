/** The modules that a design may buy. */

import type { ModuleRecord, RingDocument } from "../engine/types.ts";

export const MOST_MODULES = 16;

/** Each module's name is also its line rate. The costs are placeholders, for the user to replace. */
export const PRESETS: Record<string, [name: string, cost: number][]> = {
  Ethernet: [
    ["10GE", 1],
    ["100GE", 5],
    ["400GE", 12],
  ],
  SDH: [
    ["STM-4", 1],
    ["STM-16", 2.5],
    ["STM-64", 6],
  ],
  OTN: [
    ["ODU1", 1],
    ["ODU2", 2.5],
    ["ODU4", 12],
  ],
};

export function withModules(document: RingDocument, modules: ModuleRecord[]): RingDocument {
  return { ...document, modules: modules.length > 0 ? modules : undefined };
}

export function changeModule(
  document: RingDocument,
  index: number,
  change: Partial<ModuleRecord>,
): RingDocument {
  return withModules(
    document,
    (document.modules ?? []).map((module, place) =>
      place === index ? { ...module, ...change } : module,
    ),
  );
}
