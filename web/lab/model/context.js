// The kinds of part that a lab has, and what each is given. ../parts.js lists the parts.

/**
 * What each part of a lab is drawn from.
 * @typedef {object} LabContext
 * @property {import("../../views/common/themed-element.js").ThemedElement & {reset: () => Promise<void>, layout?: string}} element
 * @property {import("./lab-model.js").LabModel} model
 * @property {import("./player.js").Player} player
 * @property {import("../../views/state/lab-state.js").LabState} state
 * @property {import("../../views/common/theme.js").Palette} palette
 * @property {Tool[]} tools
 * @property {import("./draft.js").Draft} draft
 * @property {(control: string) => boolean} offers Whether the `controls` attribute allows it.
 * @property {(section: string) => boolean} offersSection Whether the `sections` attribute allows it.
 * @property {string[] | undefined} leading The controls that are not folded away. Unset if none is.
 */

/**
 * @typedef {object} Part
 * @property {(lab: LabContext) => unknown} view
 * @property {import("lit").CSSResultGroup} [styles]
 * @property {string} [id] Its name in the `controls` attribute. A part with none always shows.
 */

/**
 * A part that is folded away, and drawn only while it is unfolded.
 * @typedef {Part & {id: string, title: string}} Section
 */

/**
 * Parts that are folded away together, unless the `controls` attribute names what to show.
 * @typedef {{id: string, title: string, parts: Part[]}} Group
 */

/**
 * @typedef {object} PlotEvent
 * @property {Event} event One of EVENTS in views/plot/plot.js.
 * @property {{x: number, y: number} | undefined} point In the problem's plane; unset for a key.
 * @property {import("../../views/plot/plot.js").Plot} plot
 * @property {import("../../worker/protocol.js").RunFrame | undefined} run Unset for the exact solution.
 * @property {boolean} closeUp Whether the plot is a close-up.
 */

/** @typedef {(gesture: PlotEvent, lab: LabContext) => boolean} Tool True keeps it from later tools. */

export {};
