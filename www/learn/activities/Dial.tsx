/** A duplex ring with each link as many slots long as its price, and a diameter through two of the slots. */

import type { VNode } from "preact";
import type { Shape } from "../../engine/types.ts";
import { demandLabel, nodeName } from "../../figure/subject.ts";
import "./dial.css";

const RADIUS = 130;
/** From the centre to the edge of the drawing. */
const REACH = 186;
/** The part of a slot that is left blank at each end. */
const GAP = 0.07;

interface Props {
  shape: Shape;
  prices: number[];
  /** The first of the diameter's two slots. */
  position: number;
  parted: number[];
  /** The circuit that is pointed at in the words. */
  lit: number | undefined;
}

export function Dial({ shape, prices, position, parted, lit }: Props): VNode {
  const slots = prices.reduce((sum, price) => sum + price, 0);
  const startOf = (node: number): number =>
    prices.slice(0, node).reduce((sum, price) => sum + price, 0);
  /** The point that lies `along` slots clockwise from the top. */
  const at = (along: number, radius = RADIUS): string => {
    const angle = (2 * Math.PI * along) / slots;
    return `${(radius * Math.sin(angle)).toFixed(1)} ${(-radius * Math.cos(angle)).toFixed(1)}`;
  };

  const slot = (place: number): VNode => (
    <path
      key={place}
      class={place % (slots / 2) === position ? "slot marked" : "slot"}
      d={`M${at(place + GAP)}A${RADIUS} ${RADIUS} 0 0 1 ${at(place + 1 - GAP)}`}
    />
  );
  // A chord bends toward the centre, which keeps one between neighbours clear of the slots.
  const chord = (circuit: number): VNode => {
    const [from = 0, to = 0] = [shape.from[circuit], shape.to[circuit]].map((node) =>
      startOf(node ?? 0),
    );
    const bend = 0.6 * RADIUS;
    const looks = ["circuit", parted.includes(circuit) && "parted", circuit === lit && "lit"];
    return (
      <path
        key={circuit}
        class={looks.filter(Boolean).join(" ")}
        d={`M${at(from)}C${at(from, bend)} ${at(to, bend)} ${at(to)}`}
      />
    );
  };

  const names = parted.map((circuit) => demandLabel(shape, circuit)).join(", ");
  return (
    <div class="ring-box">
      <svg
        class="dial"
        data-testid="ring"
        role="img"
        aria-label={`The ring in ${slots} slots. In position ${position + 1} the diameter parts ${names || "no circuit"}.`}
        viewBox={`${-REACH} ${-REACH} ${2 * REACH} ${2 * REACH}`}
      >
        {Array.from(shape.values.keys(), chord)}
        {Array.from({ length: slots }, (_, place) => slot(place))}
        <path
          class="diameter"
          d={`M0 ${-RADIUS - 12}V${RADIUS + 12}`}
          style={{ rotate: `${(position + 0.5) / slots}turn` }}
        />
        {prices.map((price, link) => (
          <g key={link}>
            <circle r={11} transform={`translate(${at(startOf(link))})`} />
            <text class="name" transform={`translate(${at(startOf(link))})`}>
              {nodeName(shape, link)}
            </text>
            <text class="price" transform={`translate(${at(startOf(link) + price / 2, 164)})`}>
              price {price}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}
