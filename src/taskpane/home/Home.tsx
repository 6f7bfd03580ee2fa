import { Button } from "@fluentui/react-components";
import { functionNamed, questionsWithFunctions } from "../../functions/catalogue";
import { Heading } from "../Heading";
import { useActions } from "../hooks";
import { openGuide, run, runAgain } from "../navigation";
import { Outcome } from "../Notices";
import { RunList } from "../runs/RunList";
import { useLayout } from "../styles";
import { insertSample } from "../workbook/inserting";

async function runFirstExample(): Promise<void> {
  await run((await insertSample(functionNamed("GRANGER.WALD"))).recipe);
}

export function Home() {
  const layout = useLayout();
  const { attempt, outcome } = useActions();
  return (
    <div className={layout.stack}>
      <Heading>What do you want to know?</Heading>
      <p className={layout.hint}>Click inside your table, then choose a question.</p>
      <div className={layout.buttons}>
        <Button appearance="primary" onClick={() => attempt(runFirstExample)}>
          Show me an example
        </Button>
        <Button title="Reloads the settings of the result sheet that is in front" onClick={() => attempt(runAgain)}>
          Run again
        </Button>
      </div>
      <Outcome outcome={outcome} />
      <RunList />
      <ul className={layout.list} aria-label="Questions">
        {questionsWithFunctions().map(({ question, text, hint, functions }) => (
          <li key={question}>
            <Button className={layout.choice} onClick={() => attempt(() => openGuide(question, functions[0]))}>
              <span>{text}</span>
              <span className={layout.hint}>{hint}</span>
            </Button>
          </li>
        ))}
      </ul>
    </div>
  );
}
