import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { useWindowEvent } from "./hooks.ts";

interface Props {
  label: ComponentChildren;
  class?: string;
  /** Is called inside the click, where a browser allows what needs one. */
  onOpen?(): void;
  /** Rendered only while the popup is open. */
  children(close: () => void): ComponentChildren;
}

/** A button that shows a small panel under itself. Escape, or a press or the focus elsewhere, closes it. */
export function Popup({ label, class: extra = "", onOpen, children }: Props): VNode {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const close = (): void => {
    setOpen(false);
    root.current?.querySelector("button")?.focus();
  };
  const toggle = (): void => {
    if (!open) onOpen?.();
    setOpen(!open);
  };
  const leave = (event: Event): void => {
    if (event.target instanceof Node && !root.current?.contains(event.target)) setOpen(false);
  };
  useWindowEvent("pointerdown", leave);
  useWindowEvent("focusin", leave);
  useWindowEvent("hashchange", () => setOpen(false));
  useWindowEvent("keydown", (event) => open && event.key === "Escape" && close());
  return (
    <div ref={root} class={`popup ${extra}`}>
      <button type="button" aria-expanded={open} onClick={toggle}>
        {label}
      </button>
      {open && <div class="popup-panel">{children(close)}</div>}
    </div>
  );
}
