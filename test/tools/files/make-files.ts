import { strToU8, zipSync } from "fflate";

export const utf16 = (text, order) => {
  const bytes = Buffer.from(text, "utf16le");
  return order === "be" ? bytes.swap16() : bytes;
};

export const windows1252 = (text) => Buffer.from(text.replaceAll("€", "\x80").replaceAll("–", "\x96"), "latin1");

const link = (id, kind, target) =>
  `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${kind}" Target="${target}"/>`;

/** `sheets` maps names to the XML of their rows; `formats` are codes or built-in numbers, for styles 1, 2 and so on. */
export function xlsx(sheets, { strings = [], formats = [], settings = "", hidden = [], parts = {} } = {}) {
  const names = Object.keys(sheets);
  const tabs = names.map(
    (name, index) => `<sheet name="${name}" r:id="s${index}"${hidden.includes(name) ? ' state="hidden"' : ""}/>`,
  );
  const custom = formats.map((code, index) =>
    typeof code === "string" ? `<numFmt numFmtId="${164 + index}" formatCode='${code}'/>` : "",
  );
  const styles = [0, ...formats.map((code, index) => (typeof code === "string" ? 164 + index : code))];
  const files = {
    "_rels/.rels": `<Relationships>${link("w", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<?xml version="1.0"?>\n<workbook>${settings}<sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>
      ${names.map((_, index) => link(`s${index}`, "worksheet", `sheets/${index}.xml`)).join("")}
      ${link("t", "sharedStrings", "/xl/strings.xml")}${link("y", "styles", "../xl/styles.xml")}</Relationships>`,
    "xl/strings.xml": `<sst>${strings.map((string) => `<si>${string}</si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${custom.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs>${styles.map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/sheets/${index}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    ...parts,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}

/** Rows of numbers and plain text as the XML of a sheet. A cell that starts with "<" is XML already. */
export function rowsXml(rows) {
  const cellXml = (cell) => {
    if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
    return cell.startsWith("<") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  };
  return rows.map((row) => `<row>${row.map(cellXml).join("")}</row>`).join("");
}
