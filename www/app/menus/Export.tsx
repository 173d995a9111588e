import type { VNode } from "preact";
import type { ExportKind } from "../../engine/importer.ts";
import { exportFile, exportPicture } from "../../state/exporting.ts";
import { Popup } from "../../ui/Popup.tsx";

const FILES: [ExportKind, string][] = [
  ["json", "Instance (JSON)"],
  ["routes", "Routes (CSV)"],
  ["loads", "Loads (CSV)"],
  ["demands", "Demands (CSV)"],
  ["links", "Capacities (CSV)"],
  ["lp", "Model for other solvers (LP)"],
];

const PICTURES = [
  ["ring", "Ring", "[data-testid=ring]"],
  ["loads", "Edge loads", "[data-chart=loads] .drawn svg"],
  ["sum", "Running sum", "[data-chart=sum] .drawn svg"],
  ["gap", "Gap", "[data-chart=gap] .drawn svg"],
] as const;

function Exports({ close }: { close(): void }): VNode {
  const pictures = PICTURES.flatMap(([name, title, selector]) => {
    const drawing = document.querySelector<SVGSVGElement>(selector);
    return drawing ? [{ name, title, selector }] : [];
  });
  const save = (name: string, selector: string, format: "svg" | "png"): void => {
    const drawing = document.querySelector<SVGSVGElement>(selector);
    if (drawing) void exportPicture(name, drawing, format).then(close);
  };
  return (
    <ul class="entries">
      {FILES.map(([kind, title]) => (
        <li key={kind}>
          <button type="button" class="entry" onClick={() => exportFile(kind).then(close)}>
            {title}
          </button>
        </li>
      ))}
      {pictures.map(({ name, title, selector }) => (
        <li key={selector}>
          <span class="entry">{title}</span>
          {(["svg", "png"] as const).map((format) => (
            <button
              key={format}
              type="button"
              aria-label={`${title} as ${format.toUpperCase()}`}
              onClick={() => save(name, selector, format)}
            >
              {format.toUpperCase()}
            </button>
          ))}
        </li>
      ))}
    </ul>
  );
}

export function ExportMenu(): VNode {
  return <Popup label="Export">{(close) => <Exports close={close} />}</Popup>;
}
