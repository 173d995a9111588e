/** What can be bought: any amount of capacity, or whole modules. */

import type { VNode } from "preact";
import families from "../../../src/gallery/modules.json";
import { readFigure } from "../../engine/module.ts";
import type { ModuleRecord, RingDocument } from "../../engine/types.ts";
import { changeModule, MOST_MODULES, withModules } from "../../model/modules.ts";
import { complain, tell } from "../../state/notices.ts";
import { edit, work } from "../../state/session.ts";
import { TextField } from "../../ui/fields.tsx";
import { amount, count } from "../../ui/format.ts";
import { IconButton } from "../../ui/Icon.tsx";
import { BUTTONS, Table } from "../../ui/Table.tsx";
import { FigureField } from "../FigureField.tsx";

/** Each module's name is also its line rate. The costs are placeholders, and the report says so until they are replaced. */
const PRESETS: Record<string, { name: string; cost: number }[]> = families;

/** The crate converts each line rate to the ring's unit. A module that is there already keeps its cost. */
function takePreset(family: string, unit: string | undefined, present: ModuleRecord[]): void {
  const modules: ModuleRecord[] = [];
  for (const { name, cost } of PRESETS[family] ?? []) {
    const capacity = unit ? readFigure(name, unit) : "The ring has no unit.";
    if (typeof capacity === "string") {
      complain(
        "edit",
        `${capacity} For ${family} modules, set a unit such as Gb/s under Links, or add modules by hand.`,
      );
      return;
    }
    modules.push({
      name,
      capacity,
      cost: present.find((module) => module.name === name)?.cost ?? cost,
    });
  }
  edit((old) => withModules(old, modules));
  const gone = present.filter(({ name }) => !modules.some((module) => module.name === name)).length;
  const replaced =
    gone > 0 ? `They replace ${count(gone, "module")}, which Undo brings back. ` : "";
  tell(
    "edit",
    `These are the ${family} modules. ${replaced}Costs that you have not typed are placeholders.`,
  );
}

/** Modules whose capacity nobody has typed yet. */
const placeholders = new WeakSet<ModuleRecord>();

/** A name such as `100G` is a rate too. It sets a capacity that was not typed, and else the difference is said. */
function rename(index: number, module: ModuleRecord, name: string, unit: string | undefined): void {
  const rate = readFigure(name, unit);
  const isImplied =
    placeholders.has(module) || readFigure(module.name ?? "", unit) === module.capacity;
  const takesRate = typeof rate === "number" && rate > 0 && isImplied;
  edit((old) =>
    changeModule(old, index, { name: name || undefined, ...(takesRate && { capacity: rate }) }),
  );

  const capacity = amount(module.capacity, unit);
  if (takesRate) tell("edit", `“${name}” is taken as a capacity of ${amount(rate, unit)}.`);
  else if (typeof rate === "number" && rate !== module.capacity)
    tell(
      "edit",
      `“${name}” reads as ${amount(rate, unit)}, but this module keeps its capacity of ${capacity}.`,
    );
  else if (name && isImplied)
    tell("edit", `“${name}” has a capacity of ${capacity} until you type its own.`);
}

function checkCapacity(value: number): string | undefined {
  return value < 1e-30 ? "A module needs a capacity above 0." : undefined;
}

function ModuleCells({
  module,
  index,
  unit,
}: {
  module: ModuleRecord;
  index: number;
  unit: string | undefined;
}): VNode {
  const called = module.name ?? `module ${index + 1}`;
  return (
    <>
      <td>
        <TextField
          label={`Name of module ${index + 1}`}
          value={module.name ?? ""}
          onChange={(name) => rename(index, module, name, unit)}
        />
      </td>
      <td>
        <FigureField
          label={`Capacity of ${called}`}
          value={module.capacity}
          unit={unit}
          check={checkCapacity}
          apply={(old, capacity) => changeModule(old, index, { capacity })}
        />
      </td>
      <td>
        <FigureField
          label={`Cost of ${called}`}
          value={module.cost}
          apply={(old, cost) => changeModule(old, index, { cost })}
          onDone={() => {
            const priced = work.peek()?.document.modules?.[index];
            if (priced && placeholders.has(module)) placeholders.add(priced);
          }}
        />
      </td>
      <td>
        <IconButton
          icon="remove"
          label={`Remove ${called}`}
          onClick={() => edit((old) => withModules(old, old.modules?.toSpliced(index, 1) ?? []))}
        />
      </td>
    </>
  );
}

export function Modules({ document: { modules = [], unit } }: { document: RingDocument }): VNode {
  const add = (): void => {
    const { capacity = 10, cost = 1 } = modules.at(-1) ?? {};
    const added = { capacity, cost };
    placeholders.add(added);
    edit((old) => withModules(old, [...modules, added]));
  };
  return (
    <>
      <h2>What can be bought</h2>
      <p class="note">
        {modules.length > 0
          ? "These modules, each for both edges of a link."
          : "Any amount, edge by edge. Or choose modules:"}
      </p>
      {modules.length > 0 && (
        <Table
          label="Modules"
          class="brief"
          head={["Name", unit ?? "Capacity", "Cost", BUTTONS]}
          count={modules.length}
          row={(index) =>
            modules[index] && <ModuleCells module={modules[index]} {...{ index, unit }} />
          }
          cells={(index) =>
            modules[index]
              ? [modules[index].name ?? "", modules[index].capacity, modules[index].cost]
              : []
          }
        />
      )}
      <div class="row wrap">
        {Object.keys(PRESETS).map((family) => (
          <button
            key={family}
            type="button"
            title={`Replace the modules with those of ${family}`}
            onClick={() => takePreset(family, unit, modules)}
          >
            {family}
          </button>
        ))}
        <button type="button" disabled={modules.length >= MOST_MODULES} onClick={add}>
          Add a module
        </button>
      </div>
    </>
  );
}
