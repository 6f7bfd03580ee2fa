import { Accordion, AccordionHeader, AccordionItem, AccordionPanel, Button } from "@fluentui/react-components";
import { useState } from "react";
import { duration } from "../../engine/words";
import type { Recipe } from "../../functions/calling/recipe";
import { functionNamed } from "../../functions/catalogue";
import { allSettings } from "../../functions/declaration/declaration";
import { QUESTIONS } from "../../functions/declaration/questions";
import { useActions, useCheck } from "../hooks";
import { type GuideScreen, run, show } from "../navigation";
import { NoticeLink, Notices, Outcome } from "../Notices";
import { HelpLink } from "../reference/HelpLink";
import { useLayout } from "../styles";
import { checkSettings } from "./checks";
import { withSettings } from "./draft";
import { SettingField } from "./SettingField";
import { StepHeader } from "./StepHeader";

const timeText = (seconds: number) => (seconds < 1.5 ? "Takes a moment." : `Takes about ${duration(seconds)}.`);

export function SettingsStep({ question, draft }: GuideScreen) {
  const layout = useLayout();
  const { attempt, outcome } = useActions();
  const { result, fresh } = useCheck(checkSettings, draft);
  const { recipe } = draft;
  const declaration = functionNamed(recipe.name);
  const change = (settings: Recipe["settings"]) =>
    show({ kind: "settings", question, draft: withSettings(draft, settings) });

  // What was set before arriving here is shown too, so that nothing hidden changes the result.
  const [preset] = useState(() => Object.keys(recipe.settings).filter((name) => recipe.settings[name] !== ""));
  const prominent = [...declaration.arguments, ...(declaration.prominent ?? []), ...preset];
  const fields = (wanted: boolean) =>
    Object.entries(allSettings(declaration))
      .filter(([name]) => name !== "orientation" && prominent.includes(name) === wanted)
      .map(([name, setting]) => (
        <SettingField key={name} name={name} setting={setting} recipe={recipe} onChange={change} />
      ));
  const advanced = fields(false);
  const refused = fresh && result?.seconds === undefined;

  return (
    <div className={layout.stack}>
      <StepHeader title={QUESTIONS[question].text} step="Settings" />
      <p className={layout.hint}>
        {declaration.title}. The defaults suit most data. <HelpLink declaration={declaration} />
      </p>
      {fields(true)}
      {advanced.length > 0 && (
        <Accordion collapsible>
          <AccordionItem value="advanced">
            <AccordionHeader button={{ style: { paddingLeft: 0 } }}>Advanced</AccordionHeader>
            <AccordionPanel className={layout.stack} style={{ margin: 0 }}>
              {advanced}
            </AccordionPanel>
          </AccordionItem>
        </Accordion>
      )}
      <Notices notices={result?.notices ?? []} onRemedy={({ settings }) => change(settings)} />
      <Outcome outcome={outcome} />
      <div className={layout.footer}>
        <Button style={{ minWidth: 64 }} onClick={() => show({ kind: "data", question, draft })}>
          Back
        </Button>
        <span role="status" className={layout.hint}>
          {refused ? (
            <NoticeLink>See the problem</NoticeLink>
          ) : fresh && result?.seconds !== undefined ? (
            timeText(result.seconds)
          ) : (
            "Checking…"
          )}
        </span>
        <Button
          appearance="primary"
          style={{ minWidth: 64 }}
          disabledFocusable={refused}
          onClick={() => attempt(() => run(recipe))}
        >
          Run
        </Button>
      </div>
    </div>
  );
}
