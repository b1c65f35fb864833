// VTK's own filters, which ParaView uses, on the files of `umsrd run --out`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertClose } from "../browser/support.js";
import { folderWith, root, run } from "../packaging/support.js";
import { pythonWith, shell } from "./support.js";

const star = Array.from({ length: 14 }, (_, k) =>
  [Math.cos, Math.sin].map((wave) => (k % 2 ? 0.08 : 0.3) * wave((k * Math.PI) / 7)),
);

test("VTK integrates concave cells, and cells with holes, to the solver's own totals", (t) => {
  const folder = folderWith(t);
  const python = pythonWith("vtkmodules.vtkIOXML");
  for (const [cells, x, y] of [
    [1, 0.5, 0.5],
    [4, 0.5, 0.5],
    [7, 0.43, 0.61],
    [40, 0.52, 0.47],
  ]) {
    const solids = [
      { outline: star, offset: [x, y] },
      { circle: { center: [0.9, 0.1], radius: 0.01 } },
    ];
    const problem = {
      grid: { cells: [cells, cells] },
      solids,
      equation: {},
      initial: { u: "1 + x*y" },
      steps: 0,
    };
    writeFileSync(join(folder, "star.json"), JSON.stringify(problem));
    const summary = JSON.parse(shell(folder, "umsrd run star.json --json --out star.vtu"));
    const { areas, mass } = JSON.parse(
      run(folder, [python, join(root, "tests/tools/vtk_integrals.py"), "star.vtu"]),
    );
    for (const area of areas) assertClose(area, summary.mesh.fluid_volume);
    assertClose(mass, summary.mass.final);
  }
});
