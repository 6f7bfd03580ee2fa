import { Button, makeStyles, Select, tokens } from "@fluentui/react-components";
import { useState } from "react";
import type { Declaration } from "../../functions/declaration/declaration";
import { useLayout } from "../styles";
import { assignedRoles, type Draft, rolesOf, withRole, withRoles } from "./draft";
import { labelOf } from "./labels";
import { Sparkline } from "./Sparkline";

const PAGE = 20;

const useStyles = makeStyles({
  column: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) 56px 104px",
    gap: tokens.spacingHorizontalS,
    alignItems: "center",
  },
  name: { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  select: { minWidth: 0, width: "100%" },
});

interface Props {
  readonly draft: Draft;
  readonly declaration: Declaration;
  onChange(draft: Draft): void;
}

export function ColumnList({ draft, declaration, onChange }: Props) {
  const [styles, layout] = [useStyles(), useLayout()];
  const [shown, setShown] = useState(PAGE);
  const roles = rolesOf(declaration);
  const assigned = assignedRoles(draft.recipe, declaration);
  const opposite = new Map([
    ["cause", "effect"],
    ["effect", "cause"],
  ]);
  const swap = () =>
    onChange(
      withRoles(
        draft,
        declaration,
        ({ address }) => opposite.get(assigned.get(address) ?? "") ?? assigned.get(address),
      ),
    );
  return (
    <section className={layout.list} aria-label="Columns">
      <h2 className={layout.subheading}>Give the columns their roles</h2>
      <ul className={layout.list}>
        {draft.columns.slice(0, shown).map((column) => (
          <li key={column.address} className={styles.column}>
            <bdi className={styles.name} title={`${column.name} (${column.address})`}>
              {column.name}
            </bdi>
            <Sparkline values={column.kind === "numbers" ? column.outline : []} />
            <Select
              size="small"
              select={{ className: styles.select }}
              aria-label={`Role of ${column.name}`}
              value={assigned.get(column.address) ?? ""}
              onChange={(_, { value }) => onChange(withRole(draft, declaration, column, value || undefined))}
            >
              <option value="">Not used</option>
              {roles.map((role) => (
                <option key={role} value={role}>
                  {labelOf(role)}
                </option>
              ))}
            </Select>
          </li>
        ))}
      </ul>
      <p className={layout.hint}>
        {roles
          .filter((role) => declaration.ranges[role].type === "series")
          .map((role) => (
            <span key={role}>
              <b>{labelOf(role)}:</b> {declaration.ranges[role].description}{" "}
            </span>
          ))}
      </p>
      <div className={layout.buttons}>
        {draft.columns.length > shown && (
          <Button size="small" onClick={() => setShown(shown + PAGE)}>
            Show more ({draft.columns.length - shown} left)
          </Button>
        )}
        {[...opposite.keys()].every((role) => roles.includes(role)) && (
          <Button size="small" onClick={swap}>
            Swap cause and effect
          </Button>
        )}
      </div>
    </section>
  );
}
