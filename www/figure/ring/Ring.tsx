import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Shape } from "../../engine/types.ts";
import { type Size, useSize, useSteady } from "../../ui/hooks.ts";
import { banded, bandOf, summed, withBands } from "../bands.ts";
import { indexOf, type Subject } from "../subject.ts";
import { Chords } from "./Chords.tsx";
import { Divide } from "./Divide.tsx";
import { type Pull, type RingActions, useGestures } from "./gestures.ts";
import { Lanes, strip, trackWidths } from "./Lanes.tsx";
import { describe, placeLabels } from "./labels.ts";
import { at, layOut, NAME_LINE, nodePoint, type RingLayout } from "./layout.ts";
import { Marks } from "./Marks.tsx";
import type { Picture } from "./picture.ts";
import { Ribbons, Sweep } from "./Ribbons.tsx";

export interface RingProps extends RingActions {
  shape: Shape;
  picture: Picture;
  /** What is lit, here as in the other views. */
  focus?: Subject | undefined;
  /** When this changes, the loads glide to their new values. */
  version?: unknown;
}

/** With more nodes than this, nodes and edges are too small to point at. */
const MOST_TARGETS = 300;

/** Whether two shapes differ in their figures alone, as after most edits, so that their geometry can be kept. */
function samePlan(a: Shape, b: Shape): boolean {
  if (a.passages || b.passages || a.paired !== b.paired) return false;
  if (a.nodes.length !== b.nodes.length || a.from.length !== b.from.length) return false;

  for (let demand = 0; demand < a.from.length; demand++) {
    if (a.from[demand] !== b.from[demand] || a.to[demand] !== b.to[demand]) return false;
  }
  return a.nodes.every((node, index) => node.name === b.nodes[index]?.name);
}

/** The nodes, and unseen shapes that are easier to point at than what is drawn. */
function targets(shape: Shape, layout: RingLayout): VNode | undefined {
  if (shape.nodes.length > MOST_TARGETS) return undefined;
  return (
    <g>
      {shape.edges.map((edge, index) => (
        <path
          key={index}
          class="target-edge"
          data-edge={index}
          d={strip(layout, edge, -1.5, layout.lane + 5, edge)}
        />
      ))}
      {shape.nodes.map((node, index) => (
        <g
          key={index}
          class="node"
          data-node={index}
          transform={`translate(${at(nodePoint(layout, node))})`}
        >
          <circle class="target-node" r={layout.dot * 2.6} />
          {layout.dot > 1.2 && (
            <circle
              class="dot"
              r={node.arc ? layout.dot * (layout.bulge > 4 ? 0.65 : 0.3) : layout.dot}
            />
          )}
        </g>
      ))}
    </g>
  );
}

interface Focused {
  picture: Picture;
  /** The edges to light, and the nodes to name first. */
  lit: number[];
  named: number[];
}

function endsOf(shape: Shape, index: number | undefined): number[] {
  const edge = shape.edges[index ?? -1];
  return edge ? [edge.from, edge.to] : [];
}

function withDemand(shape: Shape, picture: Picture, demand: number): Focused {
  const named = [shape.from[demand] ?? 0, shape.to[demand] ?? 0];
  const singled = { ...picture, marked: [{ demand }] };

  // While circuits are drawn as loops, a path is no arc of a circle, so its edges are lit instead.
  const passage = shape.passages?.[demand];
  if (passage && !picture.collapsed) {
    const lit = picture.shareOf?.(demand) ? passage.forward : passage.backward;
    return { picture: singled, lit, named };
  }

  // A 1+1 demand has no other way to show: it lies on both.
  if (shape.doubled.includes(demand)) return { picture: singled, lit: [], named };

  const hasRibbon = picture.ribbons?.some((ribbon) => ribbon.demand === demand);
  return { picture: hasRibbon ? picture : { ...picture, ribbons: [{ demand }] }, lit: [], named };
}

/** The picture with what is in focus added. With nothing in focus, the busiest edge's ends are named first. */
function withFocus(shape: Shape, picture: Picture, focus: Subject | undefined): Focused {
  if (focus?.kind === "node") return { picture, lit: [], named: [focus.index] };
  if (focus?.kind === "edge") {
    return { picture, lit: [focus.index], named: endsOf(shape, focus.index) };
  }
  if (focus && focus.index < shape.values.length) return withDemand(shape, picture, focus.index);
  return { picture, lit: [], named: endsOf(shape, picture.bottleneck) };
}

function Pulling({
  shape,
  layout,
  pull,
}: {
  shape: Shape;
  layout: RingLayout;
  pull: Pull;
}): VNode | null {
  const from = shape.nodes[pull.from];
  const to = shape.nodes[pull.to ?? -1];
  return from ? (
    <path
      class="pull"
      d={`M${at(nodePoint(layout, from))}L${at(to ? nodePoint(layout, to) : pull.point)}`}
    />
  ) : null;
}

function Drawing({
  shape,
  picture: given,
  focus,
  version,
  size,
  ...actions
}: RingProps & { size: Size }): VNode {
  const open = shape.passages ? 1 - (given.collapsed ?? 0) : 0;
  const plan = useSteady(shape, samePlan);
  const layout = useMemo(() => layOut(plan, size, open), [plan, size, open]);
  const [handlers, pull] = useGestures(shape, layout, actions);
  const { picture, lit, named } = withFocus(shape, given, pull ? undefined : focus);

  const widths = trackWidths(shape, layout, picture.added);
  const litNode = shape.nodes[pull?.to ?? indexOf(focus, "node") ?? -1];
  const { width, height } = size;
  return (
    <svg
      class={actions.onConnect ? "ring editable" : "ring"}
      data-testid="ring"
      role="img"
      aria-label={describe(shape, picture)}
      viewBox={`${-width / 2} ${-height / 2} ${width} ${height}`}
      {...size}
      {...handlers}
    >
      {picture.sweep !== undefined && <Sweep layout={layout} turn={picture.sweep} />}
      {picture.divide && <Divide shape={shape} layout={layout} edges={picture.divide} />}
      <Chords shape={shape} layout={layout} picture={picture} />
      <Lanes
        shape={shape}
        layout={layout}
        picture={picture}
        version={version}
        widths={widths}
        lit={lit}
      />
      <Ribbons shape={shape} layout={layout} picture={picture} />
      {useMemo(() => targets(plan, layout), [plan, layout])}
      <Marks shape={shape} layout={layout} />
      {litNode && (
        <circle
          class="node-lit"
          r={layout.dot + 4}
          transform={`translate(${at(nodePoint(layout, litNode))})`}
        />
      )}
      <g class="labels">
        {placeLabels(shape, layout, picture, widths, named).map(
          ({ key, lines, class: style, centre, tilt }) => (
            <text
              key={key}
              class={style}
              transform={`translate(${at(centre)}) rotate(${(360 * tilt).toFixed(1)})`}
            >
              {lines.length === 1
                ? lines[0]
                : lines.map((line, row) => (
                    <tspan key={row} x={0} y={(row - 0.5) * NAME_LINE}>
                      {line}
                    </tspan>
                  ))}
            </text>
          ),
        )}
      </g>
      {pull && <Pulling shape={shape} layout={layout} pull={pull} />}
    </svg>
  );
}

/** What is drawn of a ring whose links are each one band. Everything below it then sees only those edges. */
function onBands({ shape, picture, focus }: RingProps): Pick<RingProps, "picture" | "focus"> {
  if (!shape.paired) return { picture, focus };
  const band = (edge: number): number => bandOf(shape, edge);
  const { bottleneck, divide, prices } = picture;
  return {
    focus: focus?.kind === "edge" ? { ...focus, index: band(focus.index) } : focus,
    picture: {
      ...picture,
      bottleneck: bottleneck === undefined ? undefined : band(bottleneck),
      divide: divide?.map(band),
      prices: prices && summed(shape, prices),
      changes: picture.changes && banded(shape, picture.changes),
    },
  };
}

/** The ring, or a cycle of circuits. It fills the box that it is given. */
export function Ring(props: RingProps): VNode {
  const [ref, size] = useSize<HTMLDivElement>();
  const shape = useMemo(() => withBands(props.shape), [props.shape]);
  return (
    <div ref={ref} class="ring-box">
      {size.width > 0 && <Drawing {...props} {...onBands(props)} shape={shape} size={size} />}
    </div>
  );
}
