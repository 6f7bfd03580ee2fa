import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Address } from "../../functions/cells/address";
import { useActions } from "../hooks";
import { useLayout } from "../styles";
import { areasIn, onActiveSheet, selectedAreas } from "../workbook/reading";

interface Props {
  readonly label: string;
  readonly hint?: string;
  readonly address: string;
  /** One selected cell means that cell, not the table around it. */
  readonly exactly?: boolean;
  /** Further buttons. */
  readonly children?: ReactNode;
  onAreas(areas: Address[]): Promise<void>;
}

/** A range that is typed, or taken from the selection. */
export function RangeField({ label, hint, address, exactly, children, onAreas }: Props) {
  const layout = useLayout();
  const [typed, setTyped] = useState<string>();
  const { attempt, outcome } = useActions();
  const take = (areas: () => Promise<Address[]>) =>
    attempt(async () => {
      await onAreas(await areas());
      setTyped(undefined);
    });
  const takeTyped = () => typed !== undefined && take(() => onActiveSheet(areasIn(typed)));
  return (
    <div className={layout.list}>
      <Field label={label} hint={hint} validationMessage={outcome?.text}>
        <Input
          value={typed ?? address}
          placeholder="Sheet1!A1:C100"
          onChange={(_, { value }) => setTyped(value)}
          onBlur={takeTyped}
          onKeyDown={({ key }) => key === "Enter" && takeTyped()}
        />
      </Field>
      <div className={layout.buttons}>
        <Button
          size="small"
          aria-label={`Use the selection for ${label}`}
          onClick={() => take(() => selectedAreas(exactly))}
        >
          Use the selection
        </Button>
        {children}
      </div>
    </div>
  );
}
