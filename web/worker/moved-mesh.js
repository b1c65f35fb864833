// A run's mesh, once a solid has moved. It goes by the mesh itself and not by the problem's keys,
// since any solid can be steered.

/** @import { Geometry, Neighborhood, Run, Scene } from "./protocol.js" */
/** @typedef {{key: number, geometry: Geometry, neighborhoods: Neighborhood[]}} MovedMesh */

/**
 * @param {Run} run
 * @returns {MovedMesh | undefined} Nothing while it is the mesh of the start.
 */
export function movedMesh({ simulation, firstMeshKey }) {
  const key = simulation.meshKey();
  if (key === firstMeshKey) return undefined;
  return { key, geometry: simulation.geometry(), neighborhoods: simulation.neighborhoods() };
}

/** The scene before any solid had moved. @param {Scene} scene */
export const startOf = (scene) => scene.start ?? scene;

/**
 * @param {Scene} scene
 * @param {(MovedMesh | undefined)[]} meshes By panel.
 * @returns {Scene} The very scene of the start, if none has moved.
 */
export function movedScene(scene, meshes) {
  const start = startOf(scene);
  if (!meshes.some(Boolean)) return start;
  const panels = start.panels.map((panel, index) => {
    const own = meshes[index];
    if (!own) return panel;
    // Panels with the same mesh share one geometry, by which they are known to.
    const { geometry } = meshes.find((mesh) => mesh?.key === own.key) ?? own;
    return { ...panel, geometry, neighborhoods: own.neighborhoods };
  });
  const [{ geometry, neighborhoods }] = panels;
  return { ...start, start, panels, geometry, neighborhoods };
}
