// Type-checks the firmware strictly against DeviceScript's own libraries, which its compiler does only loosely,
// and refuses what compiles but means something else in the VM.
import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { compileIn, DEVS_CONFIG, withStagedSources } from "../dist/sim/board/compile.js";

const { SyntaxKind } = ts;

function conditionsOf(node) {
  if (ts.isIfStatement(node) || ts.isWhileStatement(node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.condition];
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken)
    return [node.operand];
  const lazy = [SyntaxKind.BarBarToken, SyntaxKind.AmpersandAmpersandToken];
  return ts.isBinaryExpression(node) && lazy.includes(node.operatorToken.kind) ? [node.left, node.right] : [];
}

function trapsIn(file, checker) {
  const traps = [];
  const report = (node, text) => traps.push({ file, start: node.getStart(), messageText: text });
  const visit = (node) => {
    for (let condition of conditionsOf(node)) {
      while (ts.isParenthesizedExpression(condition)) condition = condition.expression;
      const type = checker.getTypeAtLocation(condition);
      const isNumber = (type.isUnion() ? type.types : [type]).some(
        ({ flags }) => flags & ts.TypeFlags.NumberLike,
      );
      const operator = ts.isBinaryExpression(condition) ? condition.operatorToken.kind : undefined;
      const exempt = [SyntaxKind.AmpersandToken, SyntaxKind.BarBarToken, SyntaxKind.AmpersandAmpersandToken];
      if (isNumber && !exempt.includes(operator))
        report(condition, "The VM takes a fraction such as 0.5 for false: compare it.");
    }
    if (ts.isPropertyAccessExpression(node) && node.getText() === "Math.round") {
      report(node, "The VM rounds negative halves the other way: use round() from src/math.ts.");
    }
    if (
      ts.isCallExpression(node) &&
      /^Math\.(min|max)$/.test(node.expression.getText()) &&
      node.arguments.length !== 2
    ) {
      report(node, "The VM's Math.min and Math.max look at two arguments only.");
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return traps;
}

const failures = await withStagedSources(async (folder) => {
  // Compiling is what writes the libraries.
  await compileIn(folder, DEVS_CONFIG.images.controller);
  const core = join(folder, "node_modules/@devicescript/core/src");
  // Its own compiler never asks what an iterator is.
  writeFileSync(
    join(core, "iterator.d.ts"),
    "interface IterableIterator<T> { next(): { done: false; value: T } }",
  );
  const roots = [
    ...Object.values(DEVS_CONFIG.images).map((entry) => join(folder, entry)),
    ...ts.sys.readDirectory(core, [".d.ts"]),
    join(core, "index.ts"),
  ];
  const program = ts.createProgram(roots, {
    strict: true,
    noLib: true,
    noEmit: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Node10,
  });
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes("node_modules"));
  return ours
    .flatMap((file) => [...program.getSemanticDiagnostics(file), ...trapsIn(file, program.getTypeChecker())])
    .map(({ file, start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      return `${relative(folder, file.fileName)}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
});
for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
