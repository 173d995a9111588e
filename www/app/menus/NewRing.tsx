/** A new ring: from a list of sites or a number of them, empty or with seeded traffic. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { RingDocument, TrafficName } from "../../engine/types.ts";
import { explain } from "../../engine/worker-client.ts";
import { checkSites, splitSites } from "../../model/typed.ts";
import { emptyRing, letters } from "../../model/work.ts";
import { checkCapacity } from "../../state/actions.ts";
import { errands, openHere } from "../../state/address.ts";
import { Labelled, NumberField, Select, TextField } from "../../ui/fields.tsx";
import { sentence } from "../../ui/format.ts";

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
  /** The sites as typed or pasted. They take the place of `nodes`. */
  sites: string;
  unit: string;
  /** Of every edge. Nothing leaves it to the kind of ring. */
  capacity: number | undefined;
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

async function generate(
  traffic: TrafficName,
  { demands, seed }: Recipe,
  sites: string[] | number,
): Promise<RingDocument> {
  const size = typeof sites === "number" ? sites : sites.length;
  const ring = {
    ...(await errands.call("generateRing", [traffic, size, demands || undefined, seed])),
    name: `Generated: ${traffic}, seed ${seed}`,
  };
  if (typeof sites === "number") return ring;
  const names = new Map(ring.nodes?.map((name, index) => [name, sites[index]]));
  const rename = (name: string): string => names.get(name) ?? name;
  return {
    ...ring,
    nodes: sites,
    demands: ring.demands.map((demand) => ({
      ...demand,
      from: rename(demand.from),
      to: rename(demand.to),
    })),
  };
}

async function make(recipe: Recipe): Promise<void> {
  const sites = recipe.sites.trim() ? splitSites(recipe.sites) : undefined;
  const fault = sites && checkSites(sites);
  if (fault) throw new Error(fault);
  const made =
    recipe.traffic === "none"
      ? emptyRing(sites ?? letters(recipe.nodes))
      : await generate(recipe.traffic, recipe, sites ?? recipe.nodes);
  const document = {
    ...made,
    unit: recipe.unit || undefined,
    capacity: recipe.capacity ?? made.capacity,
  };
  openHere({ opened: { document, settings: {}, design: false } });
}

export function NewRing({ close }: { close(): void }): VNode {
  const [recipe, setRecipe] = useState<Recipe>({
    traffic: "none",
    nodes: 8,
    sites: "",
    unit: "Gb/s",
    capacity: undefined,
    demands: 0,
    seed: 1,
  });
  const [fault, setFault] = useState<string>();
  const set = (change: Partial<Recipe>): void => setRecipe({ ...recipe, ...change });
  const submit = (event: SubmitEvent & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    if (!event.currentTarget.querySelector("[aria-invalid=true]"))
      make(recipe).then(close, (error: unknown) => setFault(sentence(explain(error))));
  };
  return (
    <form class="form" onSubmit={submit}>
      <textarea
        aria-label="Sites"
        placeholder="Type or paste the sites in ring order, one a line"
        rows={4}
        value={recipe.sites}
        onInput={(event) => set({ sites: event.currentTarget.value })}
        onPaste={(event) => event.stopPropagation()}
      />
      {recipe.sites.trim() === "" && (
        <Labelled text="Or a number of nodes">
          <NumberField
            label="Number of nodes"
            value={recipe.nodes}
            check={whole(2, 4096)}
            onChange={(nodes) => set({ nodes })}
          />
        </Labelled>
      )}
      <Labelled text="Unit">
        <TextField
          label="Unit of the new ring"
          class="short"
          placeholder="none"
          value={recipe.unit}
          onChange={(unit) => set({ unit })}
        />
      </Labelled>
      <Labelled text="Capacity">
        <NumberField
          label="Capacity of the new ring"
          value={recipe.capacity}
          unit={recipe.unit || undefined}
          placeholder={recipe.traffic === "none" ? "10" : "to suit"}
          check={checkCapacity}
          onChange={(capacity) => set({ capacity })}
        />
      </Labelled>
      <Labelled text="Traffic">
        <Select
          label="Traffic"
          value={recipe.traffic}
          options={TRAFFIC}
          onChange={(traffic) => set({ traffic })}
        />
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
