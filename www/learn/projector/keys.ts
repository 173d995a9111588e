/** A clicker's two keys. Some clickers send the page keys, and some the arrows. */

import { useLayoutEffect, useRef } from "preact/hooks";

/** Whether a key leads on or back. */
export function directionOf({ key, altKey, ctrlKey, metaKey }: KeyboardEvent): 1 | -1 | undefined {
  if (altKey || ctrlKey || metaKey) return undefined;
  return ({ ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 } as const)[key];
}

/** An arrow belongs to a text field while the caret has somewhere to go. */
function movesCaret({ key, target }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLInputElement) || target.selectionStart === null) return false;
  if (key === "ArrowLeft") return target.selectionStart > 0;
  return key === "ArrowRight" && target.selectionStart < target.value.length;
}

/** Takes the keys before the control in focus sees them. A slider keeps Up and Down. */
export function useClickerKeys(active: boolean, onPress: (by: 1 | -1) => void): void {
  const latest = useRef(onPress);
  latest.current = onPress;
  useLayoutEffect(() => {
    if (!active) return;
    const listen = (event: KeyboardEvent): void => {
      const by = directionOf(event);
      if (!by || movesCaret(event)) return;
      event.preventDefault();
      event.stopPropagation();
      latest.current(by);
    };
    addEventListener("keydown", listen, { capture: true });
    return () => removeEventListener("keydown", listen, { capture: true });
  }, [active]);
}
