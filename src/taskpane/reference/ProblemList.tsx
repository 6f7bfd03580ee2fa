import { Badge, Button, Link } from "@fluentui/react-components";
import { addressOf } from "../../functions/calling/recipe";
import { problems } from "../../functions/excel/problems";
import { Heading } from "../Heading";
import { useActions, useStore } from "../hooks";
import { Outcome } from "../Notices";
import { SelfTest } from "../self-test/SelfTest";
import { useLayout } from "../styles";
import { goTo } from "../workbook/reading";

export function ProblemList() {
  const layout = useLayout();
  const { attempt, outcome } = useActions();
  const recent = useStore(problems);
  return (
    <div className={layout.stack}>
      <Heading>Formula errors and warnings</Heading>
      <p className={layout.hint}>
        {recent.length > 0 ? "From the formulas calculated since the add-in started, newest first." : "None so far."}
      </p>
      <Outcome outcome={outcome} />
      <ul className={layout.list}>
        {recent.map(({ cell, name, severity, messages }) => (
          <li key={`${cell} ${name}`} className={layout.card}>
            <span className={layout.buttons}>
              <Badge appearance="filled" color={severity === "error" ? "danger" : "warning"}>
                {severity === "error" ? "#VALUE!" : "Warning"}
              </Badge>
              {cell && (
                <Link as="button" onClick={() => attempt(async () => goTo(addressOf(cell)))}>
                  {cell}
                </Link>
              )}
              <span className={layout.hint}>{name}</span>
            </span>
            {messages.map((message) => (
              <p key={message} className={layout.text}>
                {message}
              </p>
            ))}
          </li>
        ))}
      </ul>
      {recent.length > 0 && (
        <div className={layout.buttons}>
          <Button onClick={() => problems.set([])}>Clear the list</Button>
        </div>
      )}
      <SelfTest />
    </div>
  );
}
