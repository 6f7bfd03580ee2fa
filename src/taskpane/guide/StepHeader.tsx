import { Link, makeStyles, tokens } from "@fluentui/react-components";
import { Heading } from "../Heading";
import { show } from "../navigation";
import { useLayout } from "../styles";

const STEPS = ["Data", "Settings", "Run", "Result"] as const;

const useStyles = makeStyles({
  steps: { display: "flex", gap: tokens.spacingHorizontalXS, listStyleType: "none", margin: 0, padding: 0 },
  step: {
    flexGrow: 1,
    flexBasis: 0,
    paddingTop: tokens.spacingVerticalXXS,
    borderTop: `3px solid ${tokens.colorNeutralStroke2}`,
    fontSize: tokens.fontSizeBase200,
    color: tokens.colorNeutralForeground2,
    "&[aria-current]": {
      borderTopColor: tokens.colorBrandStroke1,
      color: tokens.colorNeutralForeground1,
      fontWeight: tokens.fontWeightSemibold,
    },
  },
});

export function StepHeader({ title, step }: { title: string; step: (typeof STEPS)[number] }) {
  const styles = useStyles();
  return (
    <header className={useLayout().list}>
      <Link as="button" onClick={() => show({ kind: "home" })}>
        <span aria-hidden>‹ </span>All questions
      </Link>
      <Heading key={step}>{title}</Heading>
      <ol className={styles.steps} aria-label="Steps">
        {STEPS.map((name) => (
          <li key={name} className={styles.step} aria-current={name === step ? "step" : undefined}>
            {name}
          </li>
        ))}
      </ol>
    </header>
  );
}
