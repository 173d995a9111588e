// The package's calls. An entry file loads the wasm module before it exports them.

import * as wasm from "../generated/ringroute.js";
import type {
  BlocksReport,
  ChannelsReport,
  CurveReport,
  DesignReport,
  FailuresReport,
  Fault,
  FaultKind,
  Imported,
  ImportOption,
  ImportOptions,
  PlanReport,
  Document as RingDocument,
  RoomReport,
  Route,
  Settings,
  SolveReport,
  View,
} from "../generated/types.js";

export type {
  BlocksReport,
  ChannelsReport,
  CurveReport,
  DemandRecord,
  DesignReport,
  Document as RingDocument,
  FailureRecord,
  FailuresReport,
  Imported,
  LightpathRecord,
  PlanRecord,
  PlanReport,
  RoomReport,
  Route,
  SolveReport,
  StepRecord,
  VerdictKind,
  WdmRecord,
} from "../generated/types.js";

/** The method and its options. With `trace`, the report has `steps`. */
export type Options = Settings & { trace?: boolean };

/** With `allow_lost`, demands that have no path are left out and listed, and their routes are null. */
export type LeavingOut = Options & { allow_lost: true };
export type WithLost<Report> = Omit<Report, "routes" | "paths"> & {
  lost: number[];
  routes?: (Route | null)[];
  paths?: (string[] | null)[];
};

/** What to report: a link's view, or a `result` of `solve` or `design`, which is then not solved again. */
export type ReportOptions = View & {
  result?: Partial<SolveReport | DesignReport | WithLost<SolveReport> | WithLost<DesignReport>>;
  /** Today's, in UTC, by default. */
  date?: string;
};

/** How long a search may take. */
export type Limit = Pick<Settings, "time_limit">;

/** How to read a file. `links` is a links table, which gives the ring's order and capacities. */
export type ReadOptions = Partial<ImportOptions> & { links?: Uint8Array | string };

/** What the reader of the ring wants you to know, such as unknown keys. */
export type Warned = { warnings: string[] };

/** What every call throws on bad input, or on a ring that has no routing. */
export class RingrouteError extends Error {
  override readonly name = "RingrouteError";
  readonly kind: FaultKind;
  /** The field, line or cell at fault. */
  readonly place: string | undefined;
  /** The number of the demand that has no path. */
  readonly demand: number | undefined;
  /** The option of `read` that settles it. */
  readonly option: ImportOption | undefined;

  constructor(fault: {
    kind: FaultKind;
    message: string;
    place?: string;
    demand?: number;
    option?: ImportOption;
  }) {
    super(fault.message);
    this.kind = fault.kind;
    this.place = fault.place;
    this.demand = fault.demand;
    this.option = fault.option;
  }
}

/** Finds the routing with the least α, the largest ratio of load to capacity. */
export function solve(ring: RingDocument, options: LeavingOut): WithLost<SolveReport> & Warned;
export function solve(ring: RingDocument, options?: Options): SolveReport & Warned;
export function solve(ring: RingDocument, options: Options | LeavingOut = {}): unknown {
  return find(ring, options, false);
}

/** Finds the cheapest capacity to add so that the traffic fits. */
export function design(ring: RingDocument, options: LeavingOut): WithLost<DesignReport> & Warned;
export function design(ring: RingDocument, options?: Options): DesignReport & Warned;
export function design(ring: RingDocument, options: Options | LeavingOut = {}): unknown {
  return find(ring, options, true);
}

function find(
  ring: RingDocument,
  options: Options & { allow_lost?: boolean },
  design: boolean,
): unknown {
  const { trace, allow_lost, ...settings } = options;
  const flags = stringify({ design, trace, allow_lost });
  return call(() => wasm.reportFinding(stringify(ring), stringify(settings), flags));
}

/** What each single failure does to the routes in service, the worst first. */
export function failures(ring: RingDocument, options: Settings = {}): FailuresReport & Warned {
  return call(() => wasm.reportFailures(stringify(ring), stringify(options)));
}

/** How many more demands of this `size` fit `between` two nodes: today, after moves, and after any cut. */
export function room(
  ring: RingDocument,
  { between: [from, to], size, ...settings }: Limit & { between: [string, string]; size: number },
): RoomReport & Warned {
  return call(() => wasm.reportRoom(stringify(ring), stringify(settings), from, to, size));
}

/** The best blocks for an Ethernet ring of `count` instances, 2 by default. The ring's own do not bind it. */
export function blocks(
  ring: RingDocument,
  { count = 2, ...settings }: Limit & { count?: 1 | 2 } = {},
): BlocksReport & Warned {
  const unblocked = stringify({ ...ring, blocked: undefined });
  return call(() => wasm.reportBlocks(unblocked, stringify(settings), count));
}

/** A side for each demand of a WDM ring and a channel for each lightpath, with the fewest channels. */
export function channels(
  ring: RingDocument,
  { allow_lost, ...settings }: Limit & { allow_lost?: boolean } = {},
): ChannelsReport & Warned {
  const flags = stringify({ allow_lost });
  return call(() => wasm.reportChannels(stringify(ring), stringify(settings), flags));
}

/** The fewest moves from the directions in service that bring α to `target` or below. */
export function moves(ring: RingDocument, options: Limit & { target: number }): PlanReport & Warned;
/** The least α for each number of moves from the directions in service, up to `most`: 10 by default. */
export function moves(
  ring: RingDocument,
  options?: Limit & { most?: number },
): CurveReport & Warned;
export function moves(
  ring: RingDocument,
  { most = 10, target, ...settings }: Limit & { most?: number; target?: number } = {},
): (CurveReport | PlanReport) & Warned {
  const [text, rest] = [stringify(ring), stringify(settings)];
  return call(() =>
    target === undefined ? wasm.reportCurve(text, rest, most) : wasm.reportPlan(text, rest, target),
  );
}

/** One self-contained HTML file. With the address of a `page`, it has a link that opens the ring there. */
export function report(
  ring: RingDocument,
  { page, ...options }: ReportOptions & { page?: string } = {},
): string {
  return new TextDecoder().decode(reportFile(ring, options, page, false));
}

/** The report's tables as an xlsx workbook, which `read` takes back as the same ring. */
export function workbook(ring: RingDocument, options: ReportOptions = {}): Uint8Array {
  return reportFile(ring, options, undefined, true);
}

function reportFile(
  ring: RingDocument,
  { result, date = new Date().toISOString().slice(0, 10), ...view }: ReportOptions,
  page: string | undefined,
  isWorkbook: boolean,
): Uint8Array {
  const handed = result && stringify(result);
  return call(() =>
    wasm.reportFile(stringify(ring), stringify(view), handed, date, page, isWorkbook),
  );
}

/** Reads an instance file, a share link, a table, a workbook or an SNDlib file. */
export function read(file: Uint8Array | string, { links, ...options }: ReadOptions = {}): Imported {
  const table = links === undefined ? undefined : bytes(links);
  const outcome = call(() => wasm.reportImport(bytes(file), table, stringify(options)));
  if ("Ok" in outcome) return outcome.Ok;
  const { place, cause, option } = outcome.Err;
  throw new RingrouteError({
    kind: "input",
    message: place ? `${place}: ${cause}` : cause,
    place,
    option,
  });
}

function bytes(file: Uint8Array | string): Uint8Array {
  return typeof file === "string" ? new TextEncoder().encode(file) : new Uint8Array(file);
}

/** JSON would turn NaN and Infinity into null, which stands for a default. As text they are refused by name. */
function stringify(value: object): string {
  const keepNonFinite = (_: string, part: unknown) =>
    typeof part === "number" && !Number.isFinite(part) ? String(part) : part;
  return JSON.stringify(value, keepNonFinite) ?? "";
}

function call<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw thrown instanceof Error ? thrown : new RingrouteError(thrown as Fault);
  }
}
