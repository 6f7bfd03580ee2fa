import { useMemo } from "react";
import type { Chart } from "../../functions/report/report";
import { HeatMapView } from "./HeatMapView";
import { plotOf } from "./plot-of";
import { PlotView } from "./PlotView";

export function ChartView({ chart, width, height }: { chart: Chart; width: number; height: number }) {
  const plot = useMemo(() => (chart.kind === "heat map" ? undefined : plotOf(chart)), [chart]);
  if (chart.kind === "heat map") return <HeatMapView chart={chart} width={width} />;
  return plot && <PlotView plot={plot} width={width} height={height} />;
}
