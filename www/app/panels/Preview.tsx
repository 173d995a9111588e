import { lazy } from "../../ui/lazy.tsx";

export const Preview = lazy(async () => (await import("../importing/Preview.tsx")).Preview);
