import type { VNode } from "preact";
import { lazy } from "../../ui/lazy.tsx";
import { Popup } from "../../ui/Popup.tsx";

const Exports = lazy(async () => (await import("./Exports.tsx")).Exports);

export function ExportMenu(): VNode {
  return <Popup label="Export">{(close) => <Exports close={close} />}</Popup>;
}
