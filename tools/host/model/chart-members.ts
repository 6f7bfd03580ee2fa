/** The chart properties that the host knows. To add one, add its line. */
import { anyNumber, between, colour, flag, fontSize, numberFormat, oneOf, textUpTo, wholeBetween } from "../checks";

export const chartType = oneOf("XYScatter", "XYScatterLines", "XYScatterLinesNoMarkers", "Line", "ColumnClustered");
export const caption = textUpTo(255);
export const points = between(0, 169_056);

export const AXIS_CHECKS = {
  "title.text": caption,
  minimum: anyNumber,
  maximum: anyNumber,
  majorUnit: between(Number.MIN_VALUE, Infinity),
  numberFormat,
  scaleType: oneOf("Linear", "Logarithmic"),
  tickLabelPosition: oneOf("NextToAxis", "High", "Low", "None"),
  "majorGridlines.visible": flag,
  "majorGridlines.format.line.color": colour,
};

export const CHART_CHECKS = {
  name: caption,
  displayBlanksAs: oneOf("NotPlotted", "Zero", "Interplotted"),
  "title.text": caption,
  "title.visible": flag,
  "title.format.font.size": fontSize,
  "title.format.font.bold": flag,
  "title.format.font.color": colour,
  "legend.visible": flag,
  "legend.position": oneOf("Top", "Bottom", "Left", "Right", "Corner"),
};

export const SERIES_CHECKS = {
  name: caption,
  chartType,
  markerStyle: oneOf("Automatic", "None", "Circle", "Square", "Diamond", "Triangle", "X", "Plus", "Dot", "Dash"),
  markerSize: wholeBetween(2, 72),
  markerForegroundColor: colour,
  markerBackgroundColor: colour,
  "format.line.color": colour,
  // Excel throws on a fraction: https://github.com/OfficeDev/office-js/issues/1533
  "format.line.weight": wholeBetween(0, 1584),
  "format.line.lineStyle": oneOf("None", "Automatic", "Continuous", "Dash", "DashDot", "Dot", "RoundDot"),
};
