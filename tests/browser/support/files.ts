// What the exported files say.

import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import yauzl from "yauzl";

async function unzip(bytes) {
  const zip = await promisify(yauzl.fromBuffer)(bytes);
  const entries = [];
  zip.on("entry", (entry) => entries.push(entry));
  await new Promise((resolve) => zip.on("end", resolve));
  const open = promisify(zip.openReadStream.bind(zip));
  const read = async (entry) => [entry.fileName, await text(await open(entry))];
  return new Map(await Promise.all(entries.map(read)));
}

/** The rows of each sheet of a workbook that the product wrote, by the sheet's name. */
export async function sheetsOf(bytes) {
  const parts = await unzip(bytes);
  const all = (xml, pattern) => [...xml.matchAll(pattern)];
  const strings = all(parts.get("xl/sharedStrings.xml"), /<t[^>]*>([^<]*)/g).map(
    ([, text]) => text,
  );
  const rowOf = ([, xml]) => {
    const row = [];
    for (const [, column, marks, value] of all(xml, /<c r="([A-Z])\d+"([^>]*)><v>([^<]*)/g))
      row[column.charCodeAt(0) - 65] = marks.includes('t="s"') ? strings[value] : Number(value);
    return row;
  };
  const sheets = all(parts.get("xl/workbook.xml"), /<sheet name="([^"]*)"/g).map(
    ([, name], place) => [
      name,
      all(parts.get(`xl/worksheets/sheet${place + 1}.xml`), /<row [^>]*>(.*?)<\/row>/g).map(rowOf),
    ],
  );
  return Object.fromEntries(sheets);
}

export function column([head, ...rows], title) {
  const place = head.findIndex((name) => name?.startsWith(title));
  if (place < 0) throw new Error(`no column is headed ${title}: ${head}`);
  return rows.map((row) => row[place]);
}

/** A CSV file whose cells hold no commas. */
export function rowsOf(bytes) {
  const lines = String(bytes).replace("\uFEFF", "").trim().split(/\r?\n/);
  return lines.map((line) => line.split(","));
}

/** An attribute of the first tag that has this hook. */
export function attributeOf(html, hook, name = "data-value") {
  const tag = html.split("<").find((tag) => tag.includes(hook));
  return tag?.match(new RegExp(`${name}="([^"]*)"`))?.[1];
}
