/** A key to the drawing of the ring. */

import type { VNode } from "preact";
import { instanceColour } from "../figure/instances.ts";
import { DirectionKey } from "../figure/ring/DirectionKey.tsx";
import { drawn } from "../state/view.ts";
import { Labelled, Select } from "../ui/fields.tsx";

const DRAWN = [
  ["largest", "the largest demands"],
  ["detours", "the largest detours"],
] as const;

/** On an Ethernet ring a chord has the colour of its instance, and on others that of its direction. */
function Colours({ instances }: { instances: number }): VNode {
  if (instances > 0)
    return (
      <>
        {Array.from({ length: instances }, (_, instance) => (
          <span key={instance}>
            <i class="key" style={{ background: instanceColour(instance) }} /> instance{" "}
            {instance + 1}
            {instance === instances - 1 && ", with a bar at its block"}
          </span>
        ))}
      </>
    );
  return <DirectionKey />;
}

export function Key({ crowded, instances }: { crowded: boolean; instances: number }): VNode {
  return (
    <div class="strip note">
      <Colours instances={instances} />
      <span>
        <i class="key tight" /> 90% or more
      </span>
      {crowded ? (
        <Labelled text="Drawn:">
          <Select
            label="Demands drawn"
            value={drawn.value}
            options={DRAWN}
            onChange={(next) => {
              drawn.value = next;
            }}
          />
        </Labelled>
      ) : (
        <span class="hint">Drag between nodes to add a demand.</span>
      )}
    </div>
  );
}
