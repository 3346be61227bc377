import { join, posix } from "node:path";
import ts from "typescript";
import { denoCommand, projectPath } from "../../support/process.ts";
import { compiledPath, type Files, importsOf, isSource, writeFiles } from "./sources.ts";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.ReactJSX,
  strict: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
};

/** The same files, with JavaScript in place of TypeScript, which Deno does not run from node_modules. */
export function transpile(sources: Files): Files {
  // An old Node must get as far as being told so, and cannot parse `using`.
  const compilerOptions = { ...OPTIONS, target: ts.ScriptTarget.ES2022 };
  return new Map(
    [...sources].map(([fileName, content]) =>
      isSource(fileName)
        ? [compiledPath(fileName), ts.transpileModule(`${content}`, { fileName, compilerOptions }).outputText]
        : [fileName, content]
    ),
  );
}

/** Gives `folder` the node_modules that the compiler finds other packages' types in. */
async function installDependencies(folder: string): Promise<void> {
  for (const name of ["deno.json", "deno.lock"]) await Deno.copyFile(projectPath(name), join(folder, name));
  const { success, stderr } = await denoCommand(["install", "--node-modules-dir=auto"], { cwd: folder }).output();
  if (!success) throw new Error(`the dependencies could not be installed:\n${new TextDecoder().decode(stderr)}`);
}

/**
 * The .d.ts of each entry point, and of every file that those refer to. `folder` is scratch space.
 * `deno pack` cannot stand in: it gives up on inferred types, which every manifest and schema has.
 */
export async function declarations(sources: Files, entries: string[], folder: string): Promise<Files> {
  await writeFiles(folder, sources);
  await installDependencies(folder);
  const paths = new Set(entries.map((entry) => posix.normalize(entry)));
  const program = ts.createProgram([...paths].map((path) => join(folder, path)), {
    ...OPTIONS,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
  });
  const files: Files = new Map();
  for (const path of paths) {
    const file = program.getSourceFile(join(folder, path));
    if (!file) throw new Error(`${path} is needed for the package's types, but is not among its files`);
    const { diagnostics: [fault] } = program.emit(file, (_, text) => {
      files.set(compiledPath(path, ".d.ts"), text);
      for (const specifier of importsOf(text).filter((specifier) => specifier.startsWith("."))) {
        const stem = posix.join(posix.dirname(path), specifier).replace(/\.js$/, "");
        paths.add(sources.has(`${stem}.tsx`) ? `${stem}.tsx` : `${stem}.ts`);
      }
    });
    if (fault) throw new Error(`${path}: ${ts.flattenDiagnosticMessageText(fault.messageText, "\n")}`);
  }
  return files;
}
