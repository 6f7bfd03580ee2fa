import { Button } from "@fluentui/react-components";
import { functionNamed } from "../../functions/catalogue";
import { useStore } from "../hooks";
import { show } from "../navigation";
import { useLayout } from "../styles";
import { isActive, runs } from "./queue";
import { statusText } from "./status";

const FINISHED_SHOWN = 2;

/** The runs that are under way or need attention, and the latest others. */
export function RunList() {
  const layout = useLayout();
  const shown = useStore(runs).filter(
    (run, index) => index < FINISHED_SHOWN || isActive(run) || run.status === "unwritten",
  );
  if (shown.length === 0) return null;
  return (
    <section className={layout.card} aria-label="Recent runs">
      <h2 className={layout.subheading}>Recent runs</h2>
      {shown.map((run) => (
        <Button
          key={run.id}
          appearance="subtle"
          size="small"
          className={layout.choice}
          onClick={() => show({ kind: "run", id: run.id })}
        >
          <b>{functionNamed(run.recipe.name).title}</b>
          <span className={layout.hint}>{statusText(run)}</span>
        </Button>
      ))}
    </section>
  );
}
