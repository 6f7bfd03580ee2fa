import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { functionNamed } from "../../functions/catalogue";
import type { Report } from "../../functions/report/report";
import { ChartView } from "../charts/ChartView";
import { noticeOf } from "../guide/remedies";
import { StepHeader } from "../guide/StepHeader";
import { useActions, useWidth } from "../hooks";
import { reopen } from "../navigation";
import { Notices, Outcome } from "../Notices";
import { HelpLink } from "../reference/HelpLink";
import { useLayout } from "../styles";
import { insertFormula } from "../workbook/inserting";
import { showSheet } from "../workbook/writing";
import { type Run, writeRun } from "./queue";
import { statusText } from "./status";

const useStyles = makeStyles({
  verdict: {
    margin: 0,
    padding: tokens.spacingHorizontalM,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorBrandBackground2,
    fontWeight: tokens.fontWeightSemibold,
  },
});

export function ResultStep({ run, report }: { run: Run; report: Report }) {
  const [layout, styles] = [useLayout(), useStyles()];
  const { attempt, outcome } = useActions();
  const { ref, width } = useWidth(290);
  const { recipe, sheet, message } = run;
  const declaration = functionNamed(recipe.name);
  const [chart] = report.charts;
  return (
    <div ref={ref} className={layout.stack}>
      <StepHeader title={report.title} step="Result" />
      <p className={styles.verdict}>{report.verdict}</p>
      {message && (
        <>
          <Outcome
            outcome={{ severity: "error", text: `The sheet could not be written, but the result is kept. ${message}` }}
          />
          <Button appearance="primary" onClick={() => void writeRun(run, report)}>
            Write the sheet again
          </Button>
        </>
      )}
      {chart && <ChartView chart={chart} width={width} height={Math.min(0.85 * width, 340)} />}
      <p role="status" className={layout.hint}>
        {statusText(run)}
      </p>
      <div className={layout.buttons}>
        {sheet && (
          <Button size="small" appearance="primary" onClick={() => attempt(() => showSheet(sheet))}>
            Go to the sheet
          </Button>
        )}
        <Button
          size="small"
          onClick={() => attempt(async () => `The live formula is on the sheet "${await insertFormula(recipe)}".`)}
        >
          Insert as formula
        </Button>
        <Button size="small" onClick={() => attempt(() => reopen(recipe))}>
          Run again
        </Button>
      </div>
      <Outcome outcome={outcome} />
      <Notices
        notices={report.warnings.map((warning) => noticeOf("warning", warning, declaration, recipe))}
        onRemedy={({ settings }) => attempt(() => reopen({ ...recipe, settings: { ...recipe.settings, ...settings } }))}
      />
      {report.remarks.map((remark) => (
        <p key={remark} className={layout.text}>
          {remark}
        </p>
      ))}
      <HelpLink declaration={declaration}>How to read this result</HelpLink>
    </div>
  );
}
