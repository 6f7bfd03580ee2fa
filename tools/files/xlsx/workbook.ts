/** Reads the values of an xlsx workbook: a zip archive of XML parts that name each other (ECMA-376). */
import { unzipSync } from "fflate";
import { InputError, isInputError } from "../../../src/engine/errors";
import type { Sheet } from "../sheet";
import { decodeBytes, LARGEST_TEXT } from "../text/decode";
import { readStyles } from "./styles";
import { readWorksheet } from "./worksheet";
import { damaged, isStringPiece, isTrue, unescaped, walk } from "./xml";

interface Link {
  readonly id: string | undefined;
  /** Such as "worksheet" or "styles". */
  readonly kind: string | undefined;
  readonly path: string;
}

/** Unpacks one part, so that pictures and pivot caches cost nothing. */
function findPart(archive: Uint8Array, path: string): string | undefined {
  const filter = ({ name, originalSize }: { name: string; originalSize: number }) => {
    if (name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
    if (originalSize <= LARGEST_TEXT) return true;
    throw new InputError(`A sheet unpacks to more than ${LARGEST_TEXT / 1e6} MB. Keep only the columns you need.`);
  };
  try {
    return Object.values(unzipSync(archive, { filter })).map(decodeBytes)[0];
  } catch (error) {
    throw isInputError(error) ? error : damaged("it cannot be unpacked, perhaps because a download was cut short");
  }
}

function readPart(archive: Uint8Array, path: string): string {
  const xml = findPart(archive, path);
  if (!xml) throw damaged(`its part ${path} is missing`);
  return xml;
}

function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith("/") ? target : folder + target).split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

function linksOf(archive: Uint8Array, path: string): Link[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const links: Link[] = [];
  walk(findPart(archive, `${folder}_rels/${path.slice(folder.length)}.rels`) ?? "<none/>", {
    open(element, attribute) {
      if (element !== "Relationship") return;
      const kind = attribute("Type")?.split("/").pop();
      links.push({ id: attribute("Id"), kind, path: resolve(folder, attribute("Target") ?? "") });
    },
  });
  return links;
}

function readStrings(xml: string): string[] {
  const strings: string[] = [];
  let pieces = "";
  walk(xml, {
    close(element, text, parent) {
      if (isStringPiece(element, parent)) pieces += text;
      if (element !== "si") return;
      strings.push(unescaped(pieces));
      pieces = "";
    },
  });
  return strings;
}

function readContents(xml: string) {
  const tabs: { name: string; id: string | undefined; hidden: boolean }[] = [];
  const settings = { datesFrom1904: false, calculatesOnLoad: false };
  walk(xml, {
    open(element, attribute, parent) {
      if (element === "workbookPr") settings.datesFrom1904 ||= isTrue(attribute("date1904"));
      if (element === "calcPr") settings.calculatesOnLoad = isTrue(attribute("fullCalcOnLoad"));
      if (parent !== "sheets") return;
      const name = unescaped(attribute("name") ?? `Sheet${tabs.length + 1}`);
      tabs.push({ name, id: attribute("id"), hidden: /hidden/i.test(attribute("state") ?? "") });
    },
  });
  return { tabs, settings };
}

/** Hidden sheets come last, so that the first sheet is one the user knows. */
export function readXlsx(archive: Uint8Array): Sheet[] {
  const main = linksOf(archive, "").find(({ kind }) => kind === "officeDocument")?.path;
  const { tabs, settings } = readContents(main?.endsWith(".xml") ? readPart(archive, main) : "<none/>");
  if (main === undefined || tabs.length === 0) {
    throw new InputError(
      "The file is a zip archive or a document (such as .ods or .xlsb) but no xlsx workbook. Save it as .xlsx or CSV.",
    );
  }
  const links = linksOf(archive, main);
  const partsOf = (wanted: string) =>
    links.filter(({ kind }) => kind === wanted).flatMap(({ path }) => findPart(archive, path) ?? []);
  const shared = {
    ...settings,
    strings: partsOf("sharedStrings").flatMap(readStrings),
    styles: partsOf("styles").flatMap(readStyles),
  };
  return tabs
    .sort((a, b) => Number(a.hidden) - Number(b.hidden))
    .flatMap(({ name, id }) => {
      const link = links.find((candidate) => candidate.id === id);
      if (!link) throw damaged(`sheet "${name}" is missing`);
      return link.kind === "worksheet" ? readWorksheet(name, readPart(archive, link.path), shared) : [];
    });
}
