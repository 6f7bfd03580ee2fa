import { formatAddress, parseAddress } from "../../src/functions/cells/address";
import type { Cell, Cells } from "../../src/functions/cells/cell";
import { type Area, mapArea, usedArea, WHOLE_SHEET } from "./areas";
import { HostError, invalid, notFound, text } from "./checks";
import type { Place } from "./host-object";
import type { Chart } from "./model/chart";
import type { ColourScale } from "./model/colour-scale";
import type { PageLayout } from "./model/worksheet";
import type { Sheet, Storage } from "./storage";

/** What a sheet holds besides its grid. */
export interface SheetExtras {
  isProtected: boolean;
  charts: Chart[];
  readonly colourScales: ColourScale[];
  readonly customProperties: Record<string, unknown>;
  readonly pageLayout: PageLayout;
}

const sameName = (first: string, second: string) => first.toLowerCase() === second.toLowerCase();

/** The open document, with the things that a person can do to it. */
export class Workbook {
  isStructureProtected = false;
  /** `workbook.settings`, which `Office.context.document.settings` also reads and writes. */
  readonly settings: Record<string, unknown> = {};
  private readonly extrasById = new Map<string, SheetExtras>();

  constructor(readonly storage: Storage) {}

  extras({ id }: Sheet): SheetExtras {
    const blank = { isProtected: false, charts: [], colourScales: [], customProperties: {}, pageLayout: {} };
    const extras = this.extrasById.get(id) ?? blank;
    this.extrasById.set(id, extras);
    return extras;
  }

  findSheet(nameOrId: string): Sheet | undefined {
    return this.storage.sheets().find(({ id, name }) => id === nameOrId || sameName(name, nameOrId));
  }

  sheet(nameOrId?: string): Sheet {
    if (nameOrId === undefined) return this.storage.selection().sheet;
    return this.findSheet(nameOrId) ?? notFound(`the sheet ${nameOrId}`);
  }

  sheetNames(): string[] {
    return this.storage.sheets().map(({ name }) => name);
  }

  /** Reads an address such as `B2:C9` or `Data!A:A`. */
  place(address: unknown, home?: Sheet): Place {
    const { sheet, ...area } = parseAddress(text(address)) ?? invalid("an address", address);
    return { sheet: sheet === undefined && home ? home : this.sheet(sheet), area };
  }

  checkSheetName(value: unknown, renamed?: Sheet): string {
    const name = text(value);
    if (name === "" || name.length > 31 || /[\\/?*:[\]]|^'|'$|^history$/i.test(name)) {
      invalid("a sheet name of 1 to 31 characters without \\ / ? * : [ ] or an apostrophe at either end", name);
    }
    if ((this.findSheet(name) ?? renamed) !== renamed) {
      throw new HostError("ItemAlreadyExists", "A resource with the same name or identifier already exists.");
    }
    return name;
  }

  /** Adds a sheet as opening a file does: text stays text. */
  addSheet(name: string, cells: Cells = [], formats?: readonly (readonly (string | null)[])[]): Sheet {
    const id = `{${globalThis.crypto.randomUUID().toUpperCase()}}`;
    const sheet = this.storage.addSheet(id, this.checkSheetName(name));
    put(sheet, WHOLE_SHEET, cells, formats);
    return sheet;
  }

  /** Puts values, as they are, at the top left of an address. */
  write(address: string, cells: Cells): void {
    const { sheet, area } = this.place(address);
    put(sheet, area, cells);
  }

  /** The values at an address, with null for a blank. */
  read(address: string): Cell[][] {
    const { sheet, area } = this.place(address);
    return mapArea(area, (row, column) => sheet.cell(row, column).value);
  }

  /** All the values of a sheet, from A1 on. */
  readSheet(name?: string): Cell[][] {
    const sheet = this.sheet(name);
    const used = usedArea(sheet, WHOLE_SHEET, true);
    if (!used) return [];
    const [rows, columns] = [used.row + used.rows, used.column + used.columns];
    return this.read(formatAddress({ sheet: sheet.name, row: 0, column: 0, rows, columns }));
  }

  /** Several addresses make a selection of several areas, on the sheet of the first. */
  select(...addresses: string[]): void {
    const { sheet } = this.place(addresses[0]);
    this.storage.select(
      sheet,
      addresses.map((address) => this.place(address, sheet).area),
    );
  }

  /** Protects a sheet, or without a name the workbook's structure. */
  protect(isProtected: boolean, sheetName?: string): void {
    if (sheetName === undefined) this.isStructureProtected = isProtected;
    else this.extras(this.sheet(sheetName)).isProtected = isProtected;
  }
}

function put(sheet: Sheet, { row, column }: Area, cells: Cells, formats?: readonly (readonly (string | null)[])[]) {
  const columns = cells.reduce((widest, line) => Math.max(widest, line.length), 0);
  sheet.update({ row, column, rows: cells.length, columns }, (atRow, atColumn) => {
    const numberFormat = formats?.[atRow - row]?.[atColumn - column];
    return {
      value: cells[atRow - row][atColumn - column] ?? null,
      format: numberFormat ? { numberFormat } : undefined,
    };
  });
}
