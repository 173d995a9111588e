/** The choices that settle what a file leaves open. */

import type { VNode } from "preact";
import type { Choices, ImportOption, ImportOptions } from "../../engine/importer.ts";
import { checkCapacity } from "../../state/actions.ts";
import { type Reading, replaceLinks, revise } from "../../state/importing.ts";
import { Labelled, NumberField, Select, TextField } from "../../ui/fields.tsx";
import { pickLinksTable } from "../menus/Import.tsx";
import { command } from "./command.ts";
import { TakeBack } from "./Mending.tsx";

const LAYOUTS = [
  ["list", "a row for each demand"],
  ["matrix", "matrix with labels"],
  ["matrix-by-position", "matrix, columns as rows"],
  ["bare-matrix", "matrix without labels"],
  ["series", "a matrix in each row"],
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
const HEADER_ROWS = ["0", "1", "2", "3"].map((rows) => [rows, rows] as const);
/** The options that are folded away, until a question or an assumption names one. */
const RARE: ImportOption[] = [
  "delimiter",
  "encoding",
  "exact_names",
  "rows",
  "header_rows",
  "unit",
];
/** A menu with more periods than this would take long to draw, and longer to search. */
const MOST_LISTED = 2000;

/** Takes back the choices that hold for one table only. */
export const UNMAPPED: ImportOptions = {
  roles: [],
  layout: undefined,
  period: undefined,
  rows: undefined,
  header_rows: undefined,
};

interface Props {
  reading: Reading;
  choices: Choices;
}

function set(options: ImportOptions): void {
  revise({ options });
}

/** Whether the option is set, or a question or an assumption names it. */
function mentions({ options, result, error }: Reading, option: ImportOption): boolean {
  const isAssumed = result?.assumptions.some((assumption) => assumption.option === option);
  return Boolean(options[option] || error?.option === option || isAssumed);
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
      <input
        type="checkbox"
        checked={checked ?? false}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />{" "}
      {text}
    </label>
  );
}

function named(names: string[]): (readonly [string, string])[] {
  return names.map((name) => [name, name] as const);
}

function Period({ period, periods }: { period: string | undefined; periods: string[] }): VNode {
  const choose = (next: string | undefined): void =>
    set({ period: next === "peak" ? undefined : next || undefined });
  const listed = periods
    .slice(0, MOST_LISTED)
    .map((label, index) => [String(index + 1), label] as const);
  return (
    <Labelled text="Period">
      {periods.length > MOST_LISTED ? (
        <TextField
          label="Period"
          placeholder={`peak, each-peak, or 1 to ${periods.length}`}
          value={period ?? ""}
          onChange={choose}
        />
      ) : (
        <Select
          label="Period"
          value={period ?? "peak"}
          options={[["peak", "the busiest"], ["each-peak", "each demand's own peak"], ...listed]}
          onChange={choose}
        />
      )}
    </Labelled>
  );
}

/** The menu then stands beside the question, and stays there once it is answered. */
function asksDecimal({ error, options }: Reading): boolean {
  return error?.option === "decimal" || options.decimal !== undefined;
}

function DecimalMark({ options }: { options: ImportOptions }): VNode {
  return (
    <Choice
      label="Decimal mark"
      value={options.decimal}
      options={DECIMALS}
      onChange={(decimal) => set({ decimal })}
    />
  );
}

/** Which table is read, and as what. */
export function TableChoices({ reading, choices: { sheets, periods, cells } }: Props): VNode {
  const { options } = reading;
  return (
    <div class="form choices">
      {sheets.length > 1 && (
        <Choice
          label="Sheet"
          value={options.sheet}
          options={named(sheets.toSorted())}
          onChange={(sheet) =>
            set({
              ...UNMAPPED,
              sheet,
              links_sheet: sheet === options.links_sheet ? undefined : options.links_sheet,
            })
          }
        />
      )}
      {cells && (
        <Choice
          label="Layout"
          value={options.layout}
          options={LAYOUTS}
          onChange={(layout) => set({ ...UNMAPPED, rows: options.rows, layout })}
        />
      )}
      {asksDecimal(reading) && <DecimalMark options={options} />}
      {(periods.length > 1 || options.period) && (
        <Period period={options.period} periods={periods} />
      )}
      {(options.roles?.length ?? 0) > 0 && (
        <button type="button" onClick={() => set({ roles: [], period: undefined })}>
          Detect the columns again
        </button>
      )}
      <TakeBack reading={reading} />
    </div>
  );
}

function parseRows(text: string): [number, number] | undefined {
  const [, first, last] = text.match(/^(\d{1,9})\s*[-–]\s*(\d{1,9})$/) ?? [];
  return Number(first) <= Number(last) ? [Number(first), Number(last)] : undefined;
}

function TableOptions({ reading }: { reading: Reading }): VNode {
  const { options } = reading;
  return (
    <>
      <Labelled text="Rows">
        <TextField
          label="Rows"
          placeholder="3-20"
          value={options.rows?.join("-") ?? ""}
          check={(text) =>
            text && !parseRows(text) ? "Type the first and the last row, such as 3-20." : undefined
          }
          onChange={(text) => set({ rows: parseRows(text) })}
        />
      </Labelled>
      <Choice
        label="Header rows"
        value={options.header_rows?.toString()}
        options={HEADER_ROWS}
        onChange={(rows) => set({ header_rows: rows === undefined ? undefined : Number(rows) })}
      />
      <Labelled text="Unit">
        <TextField
          label="Unit"
          placeholder="Gb/s"
          value={options.unit ?? ""}
          onChange={(unit) => set({ unit: unit || undefined })}
        />
      </Labelled>
      {!asksDecimal(reading) && <DecimalMark options={options} />}
    </>
  );
}

function MoreOptions({ reading, choices }: Props): VNode {
  const { options } = reading;
  const { order } = options;
  const reorder = (text: string): void =>
    set({ order: text ? { names: text.split(",").map((name) => name.trim()) } : undefined });
  const isNeeded = RARE.some((option) => mentions(reading, option));
  return (
    <details open={isNeeded || undefined}>
      <summary>More options</summary>
      <div class="form choices">
        {choices.cells && <TableOptions reading={reading} />}
        <Labelled text="Order by name">
          <TextField
            label="Order by name"
            placeholder="A, B, C"
            value={typeof order === "object" ? order.names.join(", ") : ""}
            onChange={reorder}
          />
        </Labelled>
        <Choice<string>
          label="Delimiter"
          value={options.delimiter}
          options={DELIMITERS}
          onChange={(delimiter) => set({ delimiter, roles: [] })}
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
        <p class="note command">
          On the command line: <code data-testid="command">{command(reading)}</code>
        </p>
      </div>
    </details>
  );
}

/** How the traffic is put on a ring. */
export function ReadingOptions({ reading, choices }: Props): VNode {
  const { options, result, links } = reading;
  const orders = [
    ["file", "as in the file"],
    ...(choices.tour ? [["tour", "a short tour"] as const] : []),
  ] as const;
  const capacity = result?.document.capacity;
  return (
    <>
      <div class="form choices">
        <Choice
          label="Ring order"
          value={typeof options.order === "string" ? options.order : undefined}
          options={orders}
          onChange={(order) => set({ order })}
        />
        <Labelled text="Capacity">
          <NumberField
            label="Capacity"
            value={options.capacity}
            unit={result?.document.unit}
            blank={0}
            placeholder={typeof capacity === "object" ? "varies" : String(capacity ?? "")}
            check={checkCapacity}
            onChange={(value) => set({ capacity: value || undefined })}
          />
        </Labelled>
        {(choices.link_sheets.length > (links ? 1 : 0) || options.links_sheet) && (
          <Choice
            label="Links"
            value={options.links_sheet}
            options={[...named(choices.link_sheets), ...(links ? [] : named(["none"]))]}
            onChange={(links_sheet) => set({ links_sheet, capacity_column: undefined })}
          />
        )}
        {choices.link_columns.length > 0 && (
          <Choice
            label="Links' capacity"
            value={options.capacity_column}
            options={[...named(choices.link_columns), ["none", "no column"]]}
            onChange={(capacity_column) => set({ capacity_column })}
          />
        )}
        {((choices.one_way_pairs > 0 && !options.duplex) || options.mirror) && (
          <Tick
            text="Mirror traffic that is listed one way: the two directions may take different sides"
            checked={options.mirror}
            onChange={(mirror) => set({ mirror })}
          />
        )}
        <Tick
          text="Two-way circuits: both directions take the same side"
          checked={options.duplex}
          onChange={(duplex) => set({ duplex, mirror: false })}
        />
        {mentions(reading, "keep_bundles") && (
          <Tick
            text="Keep a quantity of circuits together, as one demand"
            checked={options.keep_bundles}
            onChange={(keep_bundles) => set({ keep_bundles })}
          />
        )}
        {mentions(reading, "fill_down") && (
          <Tick
            text="Fill empty names from the row above"
            checked={options.fill_down}
            onChange={(fill_down) => set({ fill_down })}
          />
        )}
        {(choices.cells?.hidden_rows ?? 0) > 0 && (
          <Tick
            text="Leave out hidden rows"
            checked={options.skip_hidden}
            onChange={(skip_hidden) => set({ skip_hidden })}
          />
        )}
        {mentions(reading, "skip_inactive") && (
          <Tick
            text="Leave out rows that are marked as out of service"
            checked={options.skip_inactive}
            onChange={(skip_inactive) => set({ skip_inactive })}
          />
        )}
        <button type="button" onClick={links ? () => replaceLinks(undefined) : pickLinksTable}>
          {links ? "Drop the links table" : "Add a links table…"}
        </button>
      </div>
      <MoreOptions reading={reading} choices={choices} />
    </>
  );
}
