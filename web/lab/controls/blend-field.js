// The reader's own formula for s, with its curve beside the paper's.
import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { stabilizerOf } from "../../api/description.js";
import { legend } from "../../views/common/legend.js";
import { shutOffDiagram } from "../../views/panels/shut-off.js";
import { fieldView } from "./fields.js";

/** @import { LabContext } from "../model/context.js" */

/** @param {LabContext} lab */
function curvesView({ state, palette }) {
  const diagram = shutOffDiagram(state, palette);
  const refusal = state.scene.panels.map(({ blendCurves }) => blendCurves.refusal).find(Boolean);
  return html`<umsrd-plot .picture=${{ ...diagram.picture, maxHeight: 170 }} .palette=${palette}></umsrd-plot>
    ${legend(diagram.legend)}
    ${refusal && html`<p class="failure">One formula has no curve: it ${refusal}.</p>`}`;
}

/** @param {LabContext} lab */
export function blendField(lab) {
  const { model, state, palette } = lab;
  const { panels, problem } = state.scene;
  const isUsed = panels.some(({ stabilizer }) => stabilizerOf(stabilizer).uses_eta);
  const hasCurves = panels.some(({ problem: own }) => own.scheme.blend) && !state.view.diagram;
  return html`<div class="blend">
    ${fieldView(model, {
      key: "scheme.blend",
      label: "Formula for s",
      text: problem.scheme.blend ?? "",
      kind: "code",
      placeholder: "The paper’s",
      hint: `UM-SRD’s blend, in eta, update, alpha, tau, p and the parameters. Try min(1, eta/tau).${isUsed ? "" : " No panel runs UM-SRD now."}`,
    })}
    ${hasCurves ? guard([problem, palette], () => curvesView(lab)) : undefined}
  </div>`;
}
