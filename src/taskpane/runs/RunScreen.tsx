import { Button, ProgressBar } from "@fluentui/react-components";
import { functionNamed } from "../../functions/catalogue";
import { noticeOf } from "../guide/remedies";
import { StepHeader } from "../guide/StepHeader";
import { useActions, useStore } from "../hooks";
import { reopen } from "../navigation";
import { Notices } from "../Notices";
import { useLayout } from "../styles";
import { cancelRun, isActive, type Run, runs } from "./queue";
import { ResultStep } from "./ResultStep";
import { statusText } from "./status";

function RunStep({ run }: { run: Run }) {
  const layout = useLayout();
  const { attempt } = useActions();
  const { recipe, message } = run;
  const declaration = functionNamed(recipe.name);
  return (
    <div className={layout.stack}>
      <StepHeader title={declaration.title} step="Run" />
      {isActive(run) && (
        <ProgressBar thickness="large" aria-label="Progress" value={run.share > 0 ? run.share : undefined} />
      )}
      <p role={run.status === "running" ? "timer" : "status"} className={layout.text}>
        {statusText(run)}
      </p>
      {isActive(run) && (
        <p className={layout.hint}>You can keep working, start another analysis or close this pane. The run goes on.</p>
      )}
      <Notices
        notices={message ? [noticeOf("error", message, declaration, recipe)] : []}
        onRemedy={({ settings }) => attempt(() => reopen({ ...recipe, settings: { ...recipe.settings, ...settings } }))}
      />
      <div className={layout.buttons}>
        <Button onClick={() => (isActive(run) ? cancelRun(run.id) : attempt(() => reopen(recipe)))}>
          {isActive(run) ? "Cancel" : "Back to the settings"}
        </Button>
      </div>
    </div>
  );
}

export function RunScreen({ id }: { id: number }) {
  const run = useStore(runs).find((candidate) => candidate.id === id);
  if (!run) return null;
  return run.report ? <ResultStep run={run} report={run.report} /> : <RunStep run={run} />;
}
