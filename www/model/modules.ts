/** The modules that a design may buy. */

import type { ModuleRecord, RingDocument } from "../engine/types.ts";

export const MOST_MODULES = 16;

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
