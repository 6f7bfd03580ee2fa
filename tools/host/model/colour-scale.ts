import type { Area } from "../areas";
import { type Check, colour, fields, invalid, notFound, oneOf, text } from "../checks";
import { HostObject, type Place, writable } from "../host-object";
import type { Workbook } from "../workbook";
import { contentsGuard } from "./guards";

const stopFields = fields({
  type: oneOf("LowestValue", "HighestValue", "Number", "Percent", "Percentile"),
  formula: text,
  color: colour,
});

function colourStop(value: unknown) {
  const { type, formula = "", color } = stopFields(value);
  if (!type || !color) return invalid("a criterion with a type and a colour", value);
  const isEnd = type === "LowestValue" || type === "HighestValue";
  const number = isEnd ? 0 : Number(formula.replace(/^=/, "") || NaN);
  return Number.isNaN(number) ? invalid("a number as the criterion's formula", formula) : { type, number, color };
}

export type ColourStop = ReturnType<typeof colourStop>;

export interface ColourScale {
  readonly area: Area;
  stops: ColourStop[];
}

const criteria: Check<ColourStop[]> = (value) => {
  const { minimum, midpoint, maximum } = fields({ minimum: colourStop, midpoint: colourStop, maximum: colourStop })(
    value,
  );
  if (!minimum || !maximum) return invalid("criteria with a minimum and a maximum", value);
  return midpoint ? [minimum, midpoint, maximum] : [minimum, maximum];
};

export function conditionalFormatsObject(workbook: Workbook, { sheet, area }: Place): HostObject {
  const scales = workbook.extras(sheet).colourScales;
  const guard = contentsGuard(workbook, sheet);

  function item(index: number) {
    const scale = scales[index] ?? notFound("the conditional format");
    const get = () => {
      const stops = scale.stops.map(({ type, number, color }) => ({ type, formula: String(number), color }));
      return { minimum: stops[0], midpoint: stops.length > 2 ? stops[1] : null, maximum: stops.at(-1) };
    };
    const properties = { "colorScale.criteria": writable(criteria, get, (stops) => (scale.stops = stops)) };
    return new HostObject({ type: "ConditionalFormat", id: String(index), guard, properties });
  }

  return new HostObject({
    type: "ConditionalFormatCollection",
    guard,
    queries: { getItem: (id) => item(Number(id)) },
    commands: {
      add(type) {
        oneOf("ColorScale")(type);
        return item(scales.push({ area, stops: [] }) - 1);
      },
    },
  });
}
