// What the page draws and edits follows solids that move.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../build/web/umsrd.mjs";
import { reshape, transformed } from "../../web/lab/editing/shapes.js";
import { choiceOf, inspected, volumeAt } from "../../web/views/state/cells.js";
import { frameAt, problemFile, seek, stateTable } from "../../web/worker/lab-commands.js";
import { LabSession } from "../../web/worker/lab-session.js";
import { movedScene } from "../../web/worker/moved-mesh.js";
import { assertClose, diskInGas } from "./support.js";

const solver = await load();
const SLIDING = diskInGas({ motion: { x: "0.8*t" } });

function opened(source, plotted = {}) {
  const session = new LabSession(solver);
  session.load({ source, settings: [] }, "um-srd-split");
  const own = session.scene();
  const first = session.show({ field: "rho", quantity: "value", showBlend: true, ...plotted });
  return { session, first, scene: { ...own, panels: [own] } };
}

function frameOf(session, steps) {
  for (;;) {
    const frame = seek(session, steps);
    if (frame) return frame;
  }
}

function assertOnOneMesh({ mesh, values, blend }) {
  assert.equal(values.length, mesh.geometry.sizes.length);
  assert.equal(blend.length, mesh.neighborhoods.length);
}

test("frames carry a mesh only while it is not that of the start, even if a solid is steered", () => {
  const { session, scene } = opened(diskInGas());
  assert.equal(frameOf(session, 3).mesh, undefined);
  session.run.simulation.steer(0, { x: 0.2 });
  const frame = frameOf(session, 12);
  assertOnOneMesh(frame);
  const moved = movedScene(scene, [frame.mesh]);
  assert.deepEqual(moved.geometry, session.run.simulation.geometry());
  assert.equal(movedScene(moved, [frameOf(session, 0).mesh]), scene);
});

test("a change and an error are measured at the present cells", () => {
  const source = { ...SLIDING, exact: { rho: "1 + x" } };
  for (const quantity of ["change", "error"]) {
    const { session } = opened(source, { quantity });
    for (const steps of [20, 7]) {
      const { values, mesh } = frameOf(session, steps);
      const rho = session.run.simulation.field("rho");
      for (const [i, x] of mesh.geometry.x.entries()) assertClose(values[i], rho[i] - 1 - x, 1e-12);
    }
  }
  const { session } = opened(source);
  const { onMesh, mesh } = frameOf(session, 20);
  assert.deepEqual(
    onMesh.exact,
    mesh.geometry.x.map((x) => 1 + x),
  );
});

test("a picture between steps, or of a stage, has the mesh of its own values", async () => {
  const { session } = opened(SLIDING);
  for (let steps = 1; steps < 12; steps++) {
    const { time, mesh } = frameOf(session, steps);
    const later = time + 0.9 * session.run.simulation.timeStep();
    const landed = session.landedFrame(later, { hurried: false, summarizes: true });
    const [within, mean] = ["blend", "mean"].map((phase) =>
      frameAt(session, { stage: 1, phase }, []),
    );
    for (const frame of [landed, within, mean]) assertOnOneMesh(frame);
    assert.notEqual(landed.mesh.key, mesh.key);
    assert.equal(within.mesh.key, mesh.key);
    const rows = (await stateTable(session, { stage: 0, phase: "star" }).csv.text()).split("\n");
    assert.deepEqual(
      Float64Array.from(rows.slice(1, -1), (row) => row.split(",")[2]),
      mesh.geometry.sizes,
    );
    assert.equal(mean.mesh.key, frameOf(session, steps + 1).mesh.key);
  }
});

test("a chosen cell keeps its place, forward and back", () => {
  const { session, scene, first } = opened(SLIDING);
  const frame = frameOf(session, 20);
  const moved = movedScene(scene, [frame.mesh]);
  const point = { x: 0.725, y: 0.425 };
  const cellIn = ({ geometry }) => volumeAt(geometry, point, 0);
  const inspectedIn = (now, run, view) => inspected({ scene: now, frame: { runs: [run] }, view });
  assert.notEqual(cellIn(moved), cellIn(scene));
  assert.equal(inspectedIn(moved, frame, choiceOf(scene, 0, cellIn(scene))).volume, cellIn(moved));
  assert.equal(inspectedIn(scene, first, choiceOf(moved, 0, cellIn(moved))).volume, cellIn(scene));
});

test("moving a shape keeps its motion and its body, and takes the pivot along", () => {
  const outline = [
    [0, 0],
    [0.2, 0],
    [0, 0.2],
  ];
  const motion = { angle: "rate*t", pivot: [0.4, 0.4] };
  const solids = [{ outline, offset: ["left", 0.4], motion, body: { density: "rate" } }];
  const source = { ...diskInGas(), parameters: { left: 0.4, rate: 3 }, solids };
  const file = problemFile({ solver }, { source, settings: [] });
  const [plain] = solver.resolve(file).solids;
  reshape(file, 0, plain, transformed(plain, [0.1, 0]));
  const [solid] = file.solids;
  assert.deepEqual(solid.motion.pivot, [0.5, 0.4]);
  assert.deepEqual([solid.motion.angle, solid.body.density], ["rate*t", "rate"]);
});
