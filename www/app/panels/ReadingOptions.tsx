/** The choices that settle what a file leaves open. */

import type { VNode } from "preact";
import type { Choices, ImportOption, ImportOptions } from "../../engine/importer.ts";
import { checkCapacity } from "../../state/actions.ts";
import { type Reading, revise } from "../../state/importing.ts";
import { Labelled, NumberField, Select, TextField } from "../../ui/fields.tsx";
import { pickLinksTable } from "../menus/Import.tsx";

const LAYOUTS = [
  ["list", "a row for each demand"],
  ["matrix", "matrix with labels"],
  ["matrix-by-position", "matrix, columns as rows"],
  ["bare-matrix", "matrix without labels"],
] as const;
const DECIMALS = [
  ["point", "point: 1,234.5"],
  ["comma", "comma: 1.234,5"],
] as const;
const DELIMITERS = [
  [",", "comma"],
  [";", "semicolon"],
  ["\t", "tab"],
  [" ", "spaces"],
  ["|", "bar"],
] as const;
const RARE: ImportOption[] = ["layout", "decimal", "delimiter", "encoding", "exact_names"];

function set(options: ImportOptions): void {
  revise({ options });
}

interface ChoiceProps<T extends string> {
  label: string;
  value: T | undefined;
  options: readonly (readonly [T, string])[];
  onChange(value: T | undefined): void;
}

function Choice<T extends string>({ label, value, options, onChange }: ChoiceProps<T>): VNode {
  return (
    <Labelled text={label}>
      <Select<T | "">
        label={label}
        value={value ?? ""}
        options={[["", "automatic"], ...options]}
        onChange={(next) => onChange(next || undefined)}
      />
    </Labelled>
  );
}

function Tick({
  text,
  checked,
  onChange,
}: {
  text: string;
  checked: boolean | undefined;
  onChange(checked: boolean): void;
}): VNode {
  return (
    <label>
      <input type="checkbox" checked={checked ?? false} onChange={(event) => onChange(event.currentTarget.checked)} />{" "}
      {text}
    </label>
  );
}

function Columns({ options, choices }: { options: ImportOptions; choices: Choices }): VNode {
  const read = options.columns ?? (choices.columns_read.length === 3 ? choices.columns_read : choices.columns);
  const pick = (place: number, name: string): void => {
    const [source = "", target = "", value = ""] = read
      .slice(0, 3)
      .map((old, index) => (index === place ? name : old === name ? read[place] : old));
    set({ columns: [source, target, value] });
  };
  return (
    <>
      {["Source column", "Target column", "Value column"].map((label, place) => (
        <Labelled key={label} text={label}>
          <Select
            label={label}
            value={read[place] ?? ""}
            options={choices.columns.map((name) => [name, name] as const)}
            onChange={(name) => pick(place, name)}
          />
        </Labelled>
      ))}
      {!options.columns && choices.columns_read.length < 3 && (
        <button type="button" onClick={() => pick(0, read[0] ?? "")}>
          Use these columns
        </button>
      )}
    </>
  );
}

export function ReadingOptions({
  reading: { options, result, error, links },
  choices,
}: {
  reading: Reading;
  choices: Choices;
}): VNode {
  const { order } = options;
  const orders = [["file", "as in the file"], ...(choices.tour ? [["tour", "a short tour"] as const] : [])] as const;
  const usual = typeof result?.document.capacity === "number" ? String(result.document.capacity) : "varies";
  const named = [error?.option, ...(result?.assumptions.map(({ option }) => option) ?? [])];
  const reorder = (text: string): void =>
    set({ order: text ? { names: text.split(",").map((name) => name.trim()) } : undefined });
  return (
    <div class="form">
      {choices.sheets.length > 1 && (
        <Choice
          label="Sheet"
          value={options.sheet}
          options={choices.sheets.map((name) => [name, name] as const)}
          onChange={(sheet) => set({ sheet, columns: undefined })}
        />
      )}
      {choices.columns.length >= 3 && <Columns options={options} choices={choices} />}
      <Choice
        label="Ring order"
        value={typeof order === "string" ? order : undefined}
        options={orders}
        onChange={(next) => set({ order: next })}
      />
      <Labelled text="Capacity">
        <NumberField
          label="Capacity"
          value={options.capacity}
          blank={0}
          placeholder={usual}
          check={checkCapacity}
          onChange={(value) => set({ capacity: value || undefined })}
        />
      </Labelled>
      {(choices.one_way_pairs > 0 || options.mirror) && (
        <Tick
          text="Mirror traffic that is listed one way"
          checked={options.mirror}
          onChange={(mirror) => set({ mirror })}
        />
      )}
      <button type="button" onClick={links ? () => revise({ links: undefined }) : pickLinksTable}>
        {links ? "Drop the links table" : "Add a links table…"}
      </button>
      <details open={RARE.some((option) => named.includes(option)) || undefined}>
        <summary>More options</summary>
        <div class="form">
          <Labelled text="Order by name">
            <TextField
              label="Order by name"
              placeholder="A, B, C"
              value={typeof order === "object" ? order.names.join(", ") : ""}
              onChange={reorder}
            />
          </Labelled>
          <Choice label="Layout" value={options.layout} options={LAYOUTS} onChange={(layout) => set({ layout })} />
          <Choice
            label="Decimal mark"
            value={options.decimal}
            options={DECIMALS}
            onChange={(decimal) => set({ decimal })}
          />
          <Choice<string>
            label="Delimiter"
            value={options.delimiter}
            options={DELIMITERS}
            onChange={(delimiter) => set({ delimiter })}
          />
          <Labelled text="Encoding">
            <TextField
              label="Encoding"
              placeholder="windows-1250"
              value={options.encoding ?? ""}
              onChange={(encoding) => set({ encoding: encoding || undefined })}
            />
          </Labelled>
          <Tick
            text="Letter case and spaces tell nodes apart"
            checked={options.exact_names}
            onChange={(exact_names) => set({ exact_names })}
          />
        </div>
      </details>
    </div>
  );
}
