import { Button, Checkbox, Field, Select } from "@fluentui/react-components";
import { counted } from "../../engine/words";
import { runsInRows } from "../../functions/calling/recipe";
import { functionNamed, functionsFor } from "../../functions/catalogue";
import { type Address, formatAddress } from "../../functions/cells/address";
import { readsSeries } from "../../functions/declaration/declaration";
import { QUESTIONS } from "../../functions/declaration/questions";
import { READING_SETTINGS } from "../../functions/reading/reading-settings";
import { useActions, useCheck } from "../hooks";
import { draftFrom, type GuideScreen, sampleDraft, show } from "../navigation";
import { NoticeLink, Notices, Outcome } from "../Notices";
import { useLayout } from "../styles";
import { checkData, type Checked } from "./checks";
import { ColumnList } from "./ColumnList";
import { type Draft, emptyDraft, forFunction, withSettings } from "./draft";
import { labelOf } from "./labels";
import { RangeField } from "./RangeField";
import { SettingField } from "./SettingField";
import { StepHeader } from "./StepHeader";

export function DataStep({ question, draft, problem }: GuideScreen) {
  const layout = useLayout();
  const { attempt, outcome } = useActions();
  const { result, fresh } = useCheck(checkData, draft);
  const { recipe } = draft;
  const declaration = functionNamed(recipe.name);
  const methods = functionsFor(question);
  const change = (next: Draft) => show({ kind: "data", question, draft: next });
  const areas = draft.blocks.flatMap(({ address }) => address ?? []);
  const tables = Object.entries(declaration.ranges).filter(([, { type }]) => type === "table");

  const takeData = async (chosen: readonly Address[], inRows?: boolean) => {
    if (chosen.length === 0) return change(emptyDraft(recipe.name));
    const taken = await draftFrom(declaration, chosen, inRows);
    // Settings that came back without their data are waiting for it.
    const settings = { ...(problem && recipe.settings), ...taken.recipe.settings };
    change({ ...taken, recipe: { ...recipe, settings, ranges: { ...recipe.ranges, ...taken.recipe.ranges } } });
  };
  const takeTable = async (name: string, [area]: readonly Address[]) =>
    change({
      ...draft,
      recipe: { ...recipe, ranges: { ...recipe.ranges, [name]: area ? [formatAddress(area)] : [] } },
    });
  const started = draft.columns.length > 0 || Object.keys(recipe.ranges).length > 0;
  const blocked = !result || result.notices.some(({ severity }) => severity === "error");
  const sampleButton = (
    <Button
      size="small"
      appearance={started ? "secondary" : "primary"}
      onClick={() => attempt(async () => change(await sampleDraft(declaration)))}
    >
      Use sample data
    </Button>
  );

  return (
    <div className={layout.stack}>
      <StepHeader title={QUESTIONS[question].text} step="Data" />
      {methods.length > 1 && (
        <Field label="Method" hint={declaration.summary}>
          <Select
            select={{ style: { width: "100%" } }}
            value={recipe.name}
            onChange={(_, { value }) => change(forFunction(draft, functionNamed(value)))}
          >
            {methods.map(({ name, title }) => (
              <option key={name} value={name}>
                {title}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <Outcome outcome={outcome ?? (problem ? { severity: "error", text: problem } : undefined)} />
      {readsSeries(declaration) && (
        <RangeField label="Your data" address={areas.map(formatAddress).join(", ")} onAreas={takeData}>
          {started && sampleButton}
        </RangeField>
      )}
      {draft.columns.length > 0 && <ColumnList draft={draft} declaration={declaration} onChange={change} />}
      {tables.map(([name, { description }]) => (
        <RangeField
          key={name}
          exactly
          label={labelOf(name)}
          hint={description}
          address={recipe.ranges[name]?.[0] ?? ""}
          onAreas={(chosen) => takeTable(name, chosen)}
        />
      ))}
      {(!started || !readsSeries(declaration)) && (
        <div className={layout.card}>
          <p className={layout.hint}>Or try the example. {declaration.example.story}</p>
          <div className={layout.buttons}>{sampleButton}</div>
        </div>
      )}
      {started && result && (
        <Notices notices={result.notices} onRemedy={({ settings }) => change(withSettings(draft, settings))} />
      )}
      {draft.columns.length > 0 && (
        <>
          <SettingField
            name="transform"
            setting={READING_SETTINGS.transform}
            recipe={recipe}
            onChange={(settings) => change(withSettings(draft, settings))}
          />
          <Checkbox
            label="Each series runs along a row"
            checked={runsInRows(recipe)}
            onChange={(_, { checked }) => attempt(() => takeData(areas, checked === true))}
          />
        </>
      )}
      <div className={layout.footer}>
        <span role="status" className={layout.hint}>
          {started && (fresh && result ? <DataSummary {...result} /> : "Checking the data…")}
        </span>
        <Button
          appearance="primary"
          disabledFocusable={blocked}
          onClick={() => show({ kind: "settings", question, draft })}
        >
          Next
        </Button>
      </div>
    </div>
  );
}

function DataSummary({ notices, rows }: Checked) {
  if (notices.some(({ severity }) => severity === "error")) return <NoticeLink>See the problem</NoticeLink>;
  const warnings = notices.filter(({ severity }) => severity === "warning").length;
  if (!rows) return "Ready.";
  return (
    <>
      {counted(rows, "row")};{" "}
      {warnings > 0 ? <NoticeLink>{counted(warnings, "warning")}</NoticeLink> : "no problems found"}.
    </>
  );
}
