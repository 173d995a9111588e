import type { VNode } from "preact";
import { addNode, moveNode, type NodePlace } from "../model/nodes.ts";
import { deleteNode, reshape } from "../state/actions.ts";
import { IconButton } from "../ui/Icon.tsx";

interface Props {
  name: string;
  place: NodePlace;
  onMove?(label: string): void;
}

export function NodeButtons({ name, place, onMove }: Props): VNode {
  const mover = (by: 1 | -1, label: string): VNode => {
    const press = (): void => {
      reshape((old) => moveNode(old, place, by));
      onMove?.(label);
    };
    return <IconButton icon={by < 0 ? "up" : "down"} label={label} onClick={press} />;
  };
  return (
    <>
      {mover(-1, `Move ${name} earlier`)}
      {mover(1, `Move ${name} later`)}
      <IconButton
        icon="add"
        label={`Add a node after ${name}`}
        onClick={() => reshape((old) => addNode(old, place))}
      />
      <IconButton
        icon="remove"
        class="danger"
        label={`Remove ${name}`}
        onClick={() => deleteNode(name)}
      />
    </>
  );
}
