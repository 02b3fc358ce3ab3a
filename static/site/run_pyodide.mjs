// For the builder: runs compile_archives.py in Pyodide under Node, on the folder that this is in.

import { readFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";

// Columns in tracebacks are a tenth of the download.
const pyodide = await loadPyodide({ env: { PYTHONNODEBUGRANGES: "1" } });
pyodide.mountNodeFS("/work", process.cwd());
pyodide.FS.chdir("/work");
pyodide.runPython(readFileSync("compile_archives.py", "utf8"));
