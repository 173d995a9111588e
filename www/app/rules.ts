/** The parts about rules and room. The first screen has none of them, so they are fetched when one is shown. */

import { lazy } from "../ui/lazy.tsx";

export const Room = lazy(async () => (await import("./panels/others.ts")).Room);
export const RuleFields = lazy(async () => (await import("./panels/others.ts")).RuleFields);
