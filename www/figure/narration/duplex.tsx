/** The words for rounding two-way circuits. A circuit has no direction, so its sides go by where they lead. */

import type { ComponentChildren } from "preact";
import type { Route, Shape } from "../../engine/types.ts";
import { count, figure } from "../../ui/format.ts";
import type { SceneOf } from "../moment.ts";
import { nodeName } from "../subject.ts";
import { Formula } from "./Formula.tsx";
import { landing, madeWhole, name, passedOver, type Setting } from "./rounding.tsx";
import { lastLink, Term } from "./Term.tsx";

/** Such as "side via Airport". */
function sideText(shape: Shape, demand: number, route: Route): string {
  const nodes = shape.nodes.length;
  const next = ((shape.from[demand] ?? 0) + (route === "forward" ? 1 : nodes - 1)) % nodes;
  if (next !== shape.to[demand]) return `side via ${nodeName(shape, next)}`;
  return nodes === 2 ? `${route} link` : "direct link";
}

export function separate(
  setting: Setting,
  { demands, routes, amount, whole }: SceneOf<"separate">,
): ComponentChildren {
  const { shape, frame } = setting;
  const relieved = frame.change.slice(0, shape.links.length).filter((change) => change < 0).length;
  const side = (one: 0 | 1): ComponentChildren => (
    <>
      {name(setting, demands[one])} has a {sideText(shape, demands[one], routes[one])}
    </>
  );
  return (
    <>
      {side(0)}, and {side(1)}. These share no link. Each circuit moves{" "}
      <Formula of={`δ = ${figure(amount)}`} /> onto that <Term of="side" />. There one adds what the
      other takes away, so no load rises
      {relieved > 0 &&
        `, and ${count(relieved, "link")} between them ${relieved === 1 ? "loses" : "lose"} 2δ`}
      . {madeWhole(setting, whole)}
    </>
  );
}

export function unsplit(setting: Setting, scene: SceneOf<"unsplit">): ComponentChildren {
  const { demand, route, counted } = scene;
  const [taken, left] = route === counted ? ["counted", "other"] : ["other", "counted"];
  return (
    <>
      {name(setting, demand)} has {figure(scene[counted])} on its{" "}
      <Term of="counted">counted side</Term>, which avoids the last link, {lastLink(setting.shape)},
      and {figure(counted === "forward" ? scene.backward : scene.forward)} on the other. All of it
      goes to the <b>{taken} side</b>, which takes {landing(setting, scene)}.{" "}
      {passedOver(scene, `The ${left} side`, "to the counted side")}
    </>
  );
}
