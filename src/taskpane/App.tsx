import { FluentProvider, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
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
  tabs: { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  main: { padding: tokens.spacingHorizontalM },
});

const TABS = ["ask", "functions", "problems"] as const;

function Ask() {
  const current = useStore(screen);
  if (current.kind === "home") return <Home />;
  if (current.kind === "run") return <RunScreen key={current.id} id={current.id} />;
  return current.kind === "data" ? <DataStep {...current} /> : <SettingsStep {...current} />;
}

function ProblemsTab() {
  const { length } = useStore(problems);
  return <Tab value="problems">{length > 0 ? `Problems (${length})` : "Problems"}</Tab>;
}

function App() {
  const styles = useStyles();
  const current = useStore(tab);
  return (
    <FluentProvider theme={useOfficeTheme()} className={styles.page}>
      <nav aria-label="Lagwise" className={styles.tabs}>
        <TabList
          selectedValue={current}
          onTabSelect={(_, { value }) => tab.set(TABS.find((name) => name === value) ?? "ask")}
        >
          <Tab value="ask">Ask</Tab>
          <Tab value="functions">Functions</Tab>
          <ProblemsTab />
        </TabList>
      </nav>
      <main className={styles.main}>
        {current === "ask" ? <Ask /> : current === "functions" ? <FunctionList /> : <ProblemList />}
      </main>
    </FluentProvider>
  );
}

export function mount(): void {
  createRoot(document.body.appendChild(document.createElement("div"))).render(<App />);
}
