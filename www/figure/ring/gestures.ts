/** The pointer on the ring: hover to light, press to select, drag between nodes or across an edge to edit. */

import type { TargetedPointerEvent } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Shape } from "../../engine/types.ts";
import type { Gesture } from "../../ui/fields.tsx";
import type { Subject } from "../subject.ts";
import { nodePoint, type Point, type RingLayout, side } from "./layout.ts";

export interface RingActions {
  onPoint?: ((subject: Subject | undefined) => void) | undefined;
  onSelect?: ((subject: Subject | undefined) => void) | undefined;
  /** A drag from one node to another. */
  onConnect?: ((from: number, to: number) => void) | undefined;
  /** A drag across an edge: away from the other lane widens it. */
  onCapacity?: ((edge: number, capacity: number, gesture: Gesture) => void) | undefined;
}

/** A demand being drawn. */
export interface Pull {
  from: number;
  to: number | undefined;
  point: Point;
}

interface Press {
  subject: Subject | undefined;
  /** Where the drawing stood. It may shift during a drag, and that must not count as dragging. */
  box: DOMRect;
  origin: Point;
  capacity: number;
  dragged: boolean;
}

type RingEvent = TargetedPointerEvent<SVGSVGElement>;

const SLACK = 4;
const SNAP = 36;
/** Dragging this many pixels doubles a capacity. */
const DOUBLING = 60;

function subjectAt(target: EventTarget | null): Subject | undefined {
  const data =
    target instanceof Element
      ? target.closest<SVGElement>("[data-node], [data-edge], [data-demand]")?.dataset
      : undefined;
  const kind = (["node", "edge", "demand"] as const).find((kind) => data?.[kind] !== undefined);
  return kind && { kind, index: Number(data?.[kind]) };
}

function pointOf(
  event: RingEvent,
  box: DOMRect = event.currentTarget.getBoundingClientRect(),
): Point {
  return [event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2];
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

function nearestNode(shape: Shape, layout: RingLayout, point: Point): number | undefined {
  const distances = shape.nodes.map((node) => distance(nodePoint(layout, node), point));
  const least = Math.min(...distances);
  return least <= SNAP ? distances.indexOf(least) : undefined;
}

type Handlers = Record<
  "onPointerDown" | "onPointerMove" | "onPointerUp" | "onPointerCancel" | "onPointerLeave",
  (event: RingEvent) => void
> & {
  onTouchStart(event: TouchEvent): void;
};

export function useGestures(
  shape: Shape,
  layout: RingLayout,
  actions: RingActions,
): [Handlers, Pull | undefined] {
  const press = useRef<Press | undefined>(undefined);
  const [pull, setPull] = useState<Pull>();
  const draggable = (subject: Subject | undefined): boolean =>
    Boolean(
      subject?.kind === "node"
        ? actions.onConnect
        : subject?.kind === "edge" && !shape.edges[subject.index]?.cut && actions.onCapacity,
    );
  const drag = (held: Press, { kind, index }: Subject, event: RingEvent): void => {
    const point = kind === "node" ? pointOf(event) : pointOf(event, held.box);
    if (kind === "node") {
      setPull({ from: index, to: nearestNode(shape, layout, point), point });
      return;
    }
    const outward =
      (Math.hypot(...point) - Math.hypot(...held.origin)) *
      side(shape.edges[index]?.route ?? "forward");
    const capacity = Number((held.capacity * 2 ** (outward / DOUBLING)).toPrecision(2));
    if (capacity !== shape.edges[index]?.capacity) actions.onCapacity?.(index, capacity, held);
  };
  const release = (): void => {
    press.current = undefined;
    setPull(undefined);
  };
  const handlers: Handlers = {
    onPointerDown(event) {
      if (event.button !== 0) return;
      const subject = subjectAt(event.target);
      const capacity = shape.edges[subject?.index ?? 0]?.capacity || shape.largest || 1;
      const box = event.currentTarget.getBoundingClientRect();
      press.current = { subject, box, origin: pointOf(event, box), capacity, dragged: false };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove(event) {
      const held = press.current;
      if (!held) return actions.onPoint?.(subjectAt(event.target));
      held.dragged ||= distance(pointOf(event, held.box), held.origin) > SLACK;
      if (held.dragged && held.subject && draggable(held.subject)) drag(held, held.subject, event);
    },
    onPointerUp(event) {
      const held = press.current;
      const to = nearestNode(shape, layout, pointOf(event));
      if (held?.dragged && held.subject?.kind === "node") {
        if (to !== undefined && to !== held.subject.index)
          actions.onConnect?.(held.subject.index, to);
      } else if (held) actions.onSelect?.(held.subject);
      release();
    },
    onPointerCancel: release,
    onPointerLeave: () => actions.onPoint?.(undefined),
    // A finger on a node or an edge edits; anywhere else it scrolls the page.
    onTouchStart(event) {
      if (draggable(subjectAt(event.target))) event.preventDefault();
    },
  };
  return [handlers, pull];
}
