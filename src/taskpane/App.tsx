import { Button, FluentProvider, makeStyles, tokens } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import { problems } from "../functions/excel/problems";
import { DataStep } from "./guide/DataStep";
import { SettingsStep } from "./guide/SettingsStep";
import { Home } from "./home/Home";
import { useStore } from "./hooks";
import { screen, tab } from "./navigation";
import { FunctionList } from "./reference/FunctionList";
import { ProblemList } from "./reference/ProblemList";
import { RunScreen } from "./runs/RunScreen";
import { useOfficeTheme } from "./theme";

const useStyles = makeStyles({
  page: { minHeight: "100vh", overflowWrap: "anywhere" },
  tabs: { display: "flex", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  tab: {
    minWidth: 0,
    paddingBlock: tokens.spacingVerticalS,
    borderRadius: 0,
    fontWeight: tokens.fontWeightRegular,
    "&[aria-current]": { fontWeight: tokens.fontWeightSemibold, boxShadow: `inset 0 -3px ${tokens.colorBrandStroke1}` },
  },
  main: { padding: tokens.spacingHorizontalM },
});

function Ask() {
  const current = useStore(screen);
  if (current.kind === "home") return <Home />;
  if (current.kind === "run") return <RunScreen key={current.id} id={current.id} />;
  return current.kind === "data" ? <DataStep {...current} /> : <SettingsStep {...current} />;
}

/** Plain buttons: Fluent's TabList adds hidden focus stops, which assistive tools report as faults. */
function Tabs() {
  const styles = useStyles();
  const current = useStore(tab);
  const { length } = useStore(problems);
  const labels = [
    ["ask", "Ask"],
    ["functions", "Functions"],
    ["problems", length > 0 ? `Problems (${length})` : "Problems"],
  ] as const;
  return (
    <nav aria-label="Lagwise" className={styles.tabs}>
      {labels.map(([name, label]) => (
        <Button
          key={name}
          appearance="subtle"
          className={styles.tab}
          aria-current={name === current ? "page" : undefined}
          onClick={() => tab.set(name)}
        >
          {label}
        </Button>
      ))}
    </nav>
  );
}

function App() {
  const styles = useStyles();
  const current = useStore(tab);
  return (
    <FluentProvider theme={useOfficeTheme()} className={styles.page}>
      <Tabs />
      <main className={styles.main}>
        {current === "ask" ? <Ask /> : current === "functions" ? <FunctionList /> : <ProblemList />}
      </main>
    </FluentProvider>
  );
}

export function mount(): void {
  createRoot(document.body.appendChild(document.createElement("div"))).render(<App />);
}
