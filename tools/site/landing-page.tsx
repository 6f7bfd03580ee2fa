import { EXAMPLE_WORKBOOK } from "./example-workbook";
import { renderPage } from "./Page";

const Steps = ({ title, steps }: { title: string; steps: readonly string[] }) => (
  <section>
    <h3>{title}</h3>
    <ol>
      {steps.map((step) => (
        <li key={step}>{step}</li>
      ))}
    </ol>
  </section>
);

/** The page from which an analyst installs the add-in, with no tools but Excel. */
export function landingPage(): string {
  return renderPage(
    "Install Lagwise",
    "",
    <>
      <h1>Lagwise for Excel</h1>
      <p>
        Find out whether, when and how strongly one series leads another, and how series move together in a crisis. Your
        data stay on your machine. You need Microsoft 365, Excel 2021 or later, or Excel on the web.
      </p>
      <h2>Install</h2>
      <p>
        First{" "}
        <a href="manifest.xml" download="lagwise-manifest.xml">
          download the manifest
        </a>
        , a small file that tells Excel where Lagwise is. Then follow the steps for your Excel.
      </p>
      <Steps
        title="Excel on the web"
        steps={[
          "Open a workbook and choose Home > Add-ins > More Settings.",
          "Choose Upload My Add-in and pick the manifest. Your browser remembers it.",
        ]}
      />
      <Steps
        title="Windows"
        steps={[
          "Put the manifest in a folder of its own. Share that folder with yourself (Properties > Sharing > Share) and note its network path, such as \\\\MY-PC\\addins.",
          "In Excel, go to File > Options > Trust Center > Trust Center Settings > Trusted Add-in Catalogs. Add the network path and tick Show in Menu.",
          "Restart Excel. Under Home > Add-ins, open the full list of add-ins, choose Shared Folder, and add Lagwise.",
        ]}
      />
      <Steps
        title="Mac"
        steps={[
          "In Finder, choose Go > Go to Folder and enter ~/Library/Containers/com.microsoft.Excel/Data/Documents",
          "Copy the manifest into the folder wef there. Make that folder if it does not exist.",
          "Restart Excel, and choose Lagwise under Home > Add-ins.",
        ]}
      />
      <Steps
        title="For a whole organisation"
        steps={[
          "An administrator uploads the manifest in the Microsoft 365 admin center, under Settings > Integrated apps. Microsoft means the three ways above for trying an add-in, and this one for daily use.",
        ]}
      />
      <h2>Start</h2>
      <ul>
        <li>
          Choose <b>Ask your data</b> on the Home tab, then <b>Show me an example</b>.
        </li>
        <li>
          Open the <a href={EXAMPLE_WORKBOOK}>example workbook</a>, which has a sheet per question.
        </li>
        <li>
          Look up a <a href="help/index.html">function</a>.
        </li>
      </ul>
      <p>
        Lagwise has been tested against a stand-in for Excel, and not yet in Excel itself. Before you rely on it, run
        the self-test on the pane&apos;s <b>Problems</b> tab.
      </p>
    </>,
  );
}
