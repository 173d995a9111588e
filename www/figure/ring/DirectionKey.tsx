import type { VNode } from "preact";
import { Icon } from "../../ui/Icon.tsx";

/** Says which colour is which way round the ring. */
export function DirectionKey(): VNode {
  return (
    <>
      <span class="forward">
        <Icon name="forward" /> forward: clockwise
      </span>
      <span class="backward">
        <Icon name="backward" /> backward
      </span>
    </>
  );
}
