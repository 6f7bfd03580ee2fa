import { Field, Input, Select } from "@fluentui/react-components";
import { useId } from "react";
import type { Recipe } from "../../functions/calling/recipe";
import { readSetting } from "../../functions/calling/request";
import { tokensOf } from "../../functions/declaration/kinds";
import type { Setting } from "../../functions/declaration/settings";
import { faultText } from "../workbook/faults";
import { labelOf } from "./labels";

interface Props {
  readonly name: string;
  readonly setting: Setting<unknown>;
  readonly recipe: Recipe;
  onChange(settings: Recipe["settings"]): void;
}

function faultIn(name: string, setting: Setting<unknown>, text: string): string | undefined {
  try {
    if (text.trim() !== "") readSetting(name, setting, tokensOf(text));
  } catch (error) {
    return faultText(error);
  }
}

/** A drop-down for a closed list of words; otherwise a box that suggests the words it knows. Empty means the default. */
export function SettingField({ name, setting, recipe, onChange }: Props) {
  const suggestions = useId();
  const { kind, description, defaultText } = setting;
  const text = recipe.settings[name] ?? "";
  const shownDefault = setting.default === undefined ? `automatic: ${defaultText}` : `${defaultText} (default)`;
  const change = (_: unknown, { value }: { value: string }) => onChange({ [name]: value });
  return (
    <Field label={labelOf(name)} hint={description} validationMessage={faultIn(name, setting, text)}>
      {kind.closed ? (
        <Select select={{ style: { width: "100%" } }} value={text === defaultText ? "" : text} onChange={change}>
          <option value="">{shownDefault}</option>
          {[...new Set([...kind.words, text])]
            .filter((word) => word !== "" && word !== defaultText)
            .map((word) => (
              <option key={word}>{word}</option>
            ))}
        </Select>
      ) : (
        <>
          <Input
            value={text}
            placeholder={shownDefault}
            list={kind.words.length > 0 ? suggestions : undefined}
            onChange={change}
          />
          <datalist id={suggestions}>
            {kind.words.map((word) => (
              <option key={word} value={word} />
            ))}
          </datalist>
        </>
      )}
    </Field>
  );
}
