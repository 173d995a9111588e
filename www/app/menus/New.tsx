/** Rings to start from: the examples, an empty ring, and the generators. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { explain } from "../../engine/lane.ts";
import { listExamples } from "../../engine/module.ts";
import type { TrafficName } from "../../engine/types.ts";
import { emptyRing } from "../../model/work.ts";
import { errands, goTo, openHere } from "../../state/address.ts";
import { Labelled, NumberField, Select } from "../../ui/fields.tsx";
import { sentence } from "../../ui/format.ts";
import { Popup } from "../../ui/Popup.tsx";

function Examples({ close }: { close(): void }): VNode {
  const choose = (name: string): void => {
    close();
    goTo(`example=${name}`);
  };
  return (
    <ul class="entries">
      {listExamples().map(({ name, title }) => (
        <li key={name}>
          <button type="button" class="entry" onClick={() => choose(name)}>
            {title}
          </button>
        </li>
      ))}
    </ul>
  );
}

export function ExamplesMenu(): VNode {
  return <Popup label="Examples">{(close) => <Examples close={close} />}</Popup>;
}

const TRAFFIC = [
  ["none", "none: an empty ring"],
  ["uniform", "uniform"],
  ["gravity", "gravity model"],
  ["hub", "to and from a hub"],
  ["equal", "equal demands"],
] as const;

interface Recipe {
  traffic: TrafficName | "none";
  nodes: number;
  /** 0 stands for every pair. */
  demands: number;
  seed: number;
}

function whole(least: number, most: number): (value: number) => string | undefined {
  return (value) =>
    Number.isInteger(value) && value >= least && value <= most
      ? undefined
      : `Type a whole number from ${least} to ${most.toLocaleString("en")}.`;
}

async function make({ traffic, nodes, demands, seed }: Recipe): Promise<void> {
  const generated =
    traffic === "none" ? undefined : await errands.call("generateRing", [traffic, nodes, demands || undefined, seed]);
  const document = generated ? { ...generated, name: `Generated: ${traffic}, seed ${seed}` } : emptyRing(nodes);
  openHere({ opened: { document, settings: {}, design: false } });
}

function NewRing({ close }: { close(): void }): VNode {
  const [recipe, setRecipe] = useState<Recipe>({ traffic: "none", nodes: 8, demands: 0, seed: 1 });
  const [fault, setFault] = useState<string>();
  const set = (change: Partial<Recipe>): void => setRecipe({ ...recipe, ...change });
  const submit = (event: SubmitEvent & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    if (!event.currentTarget.querySelector("[aria-invalid=true]"))
      make(recipe).then(close, (error: unknown) => setFault(sentence(explain(error))));
  };
  return (
    <form class="form" onSubmit={submit}>
      <Labelled text="Nodes">
        <NumberField
          label="Number of nodes"
          value={recipe.nodes}
          check={whole(2, 4096)}
          onChange={(nodes) => set({ nodes })}
        />
      </Labelled>
      <Labelled text="Traffic">
        <Select label="Traffic" value={recipe.traffic} options={TRAFFIC} onChange={(traffic) => set({ traffic })} />
      </Labelled>
      {recipe.traffic !== "none" && (
        <>
          <Labelled text="Demands">
            <NumberField
              label="Number of demands"
              value={recipe.demands || undefined}
              blank={0}
              placeholder="all pairs"
              check={whole(0, 2e6)}
              onChange={(demands) => set({ demands })}
            />
          </Labelled>
          <Labelled text="Seed">
            <NumberField
              label="Seed"
              value={recipe.seed}
              check={whole(0, 2 ** 32 - 1)}
              onChange={(seed) => set({ seed })}
            />
          </Labelled>
        </>
      )}
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
      <button type="submit" class="primary">
        Create
      </button>
    </form>
  );
}

export function NewMenu(): VNode {
  return <Popup label="New">{(close) => <NewRing close={close} />}</Popup>;
}
