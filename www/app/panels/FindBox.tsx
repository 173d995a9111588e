import type { VNode } from "preact";
import { query } from "../../state/view.ts";

/** The words that narrow a list of demands. They stay when the mode changes. */
export function FindBox(): VNode {
  return (
    <input
      type="search"
      class="find"
      aria-label="Find"
      placeholder="Find a site or a name"
      value={query.value}
      onInput={(event) => {
        query.value = event.currentTarget.value;
      }}
    />
  );
}
