import { Parser } from "saxen";
import { InputError } from "../../../src/engine/errors";

/** Gives an attribute of the current element by its name without prefix. */
export type Attribute = (name: string) => string | undefined;

interface Visitor {
  open?(element: string, attribute: Attribute, parent: string | undefined): void;
  /** `text` is what an element without children holds. */
  close?(element: string, text: string, parent: string | undefined): void;
}

export function damaged(detail: string): InputError {
  return new InputError(`The workbook is damaged: ${detail}. Open it in Excel and save it again, or export it as CSV.`);
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The parser's own decoder garbles characters beyond 16 bits. */
function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);/g, (_, name: string) => {
    return ENTITIES[name] ?? String.fromCodePoint(Math.min(Number(`0${name.slice(1)}`), 0x10ffff));
  });
}

const withoutPrefix = (name: string) => name.slice(name.indexOf(":") + 1);

/** Streams through a part without building a tree. Prefixes are dropped, since writers choose them freely. */
export function walk(xml: string, visitor: Visitor): void {
  const path: string[] = [];
  let text = "";
  new Parser()
    .on("openTag", (name, attributes) => {
      const attribute: Attribute = (wanted) => {
        const all = attributes();
        for (const key in all) if (withoutPrefix(key) === wanted) return decodeEntities(all[key]);
        return undefined;
      };
      visitor.open?.(withoutPrefix(name), attribute, path.at(-1));
      path.push(withoutPrefix(name));
      text = "";
    })
    .on("text", (piece) => (text += decodeEntities(piece)))
    .on("cdata", (piece) => (text += piece))
    .on("closeTag", (name) => {
      path.pop();
      visitor.close?.(withoutPrefix(name), text, path.at(-1));
    })
    .on("error", (error) => {
      throw damaged(`its XML is broken (${error.message})`);
    })
    .parse(xml);
}

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

/** Whether an element is part of a string's text, as opposed to its phonetic guide. */
export const isStringPiece = (element: string, parent: string | undefined): boolean =>
  element === "t" && parent !== "rPh";

/** Characters that XML cannot hold are stored as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
