export const row = (cells: (string | number)[]) => console.log(`| ${cells.join(" | ")} |`);

export function heading(cells: string[]): void {
  console.log();
  row(cells);
  row(cells.map(() => "---"));
}
