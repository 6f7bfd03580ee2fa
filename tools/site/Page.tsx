import type { ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";

/** A whole page of the site. `root` leads from it to the add-in's folder. */
export function renderPage(title: string, root: string, body: ReactNode): string {
  const page = (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="icon" href={`${root}assets/icon-32.png`} />
        <link rel="stylesheet" href={`${root}help/site.css`} />
      </head>
      <body>
        <header>
          <a href={`${root}help/index.html`}>
            <img src={`${root}assets/icon-64.png`} width={28} height={28} alt="" />
            Lagwise functions
          </a>
        </header>
        <main>{body}</main>
      </body>
    </html>
  );
  return `<!doctype html>${renderToStaticMarkup(page)}`;
}

/** Wide content scrolls by itself, also from the keyboard. */
export function Scrolls({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="scrolls" role="region" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
