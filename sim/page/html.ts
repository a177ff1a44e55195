import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { PACKAGE_ROOT } from "../common/package-root.js";
import type { Embedded, PageData } from "./data.js";

/** The browser itself then refuses any request. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

const asText = (text: string) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const bundled = (file: string) => readFileSync(join(PACKAGE_ROOT, "dist/page", file), "utf8");

/** One file that needs no other. `text` is shown where scripts are off, as in a mail preview. */
export function pageHtml(page: PageData, warnings: readonly string[], text: readonly string[]): string {
  const embedded: Embedded = { page, warnings };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${asText(page.name)} · gearwarm ${page.command}</title>
<link rel="icon" href="data:,">
<style>${bundled("page.css")}</style>
</head>
<body>
<noscript><pre>${asText(stripVTControlCharacters(text.join("\n")))}</pre></noscript>
<script id="data" type="application/json">${JSON.stringify(embedded).replaceAll("<", "\\u003c")}</script>
<script>${bundled("page.js")}</script>
</body>
</html>
`;
}
