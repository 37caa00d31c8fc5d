/*
 * What the C files beside this folder write. Times are in ns unless it says otherwise, and null
 * where the input has no time base.
 *
 * The files of the script are joined in the order of meson.build, and share one scope.
 */

/**
 * @typedef {object} Report
 * @property {string} version
 * @property {string} verdict
 * @property {boolean} hasFailed
 * @property {boolean} isStrict
 * @property {string} panel
 * @property {string} traffic
 * @property {number} fileCount
 * @property {string[]} files The first of them.
 * @property {string[]} detected
 * @property {[string, string][]} mode
 * @property {[string, string][]} state
 * @property {number} stateLeftOut
 * @property {Margin[]} margins
 * @property {number} ignored
 * @property {{name: string, outcome: string, needs: ?string}[]} rules
 * @property {Probes} [probes] Only of a waveform with lanes.
 * @property {Finding[]} findings
 * @property {Timeline} [timeline]
 * @property {Frames} frames
 * @property {Table} table
 */

/** @typedef {{noLp: number, noHs: number, oneLpPin: number}} Probes As in dsirx_dphy_options. */

/** @typedef {{min: ?number, max: ?number}} Limits */

/**
 * @typedef {Limits & {name: string, rule: string, isBroken: boolean, count: number, least: number,
 *     most: number, margin: number, resolution: number}} Margin
 */

/**
 * @typedef {object} Finding
 * @property {string} rule
 * @property {string} severity
 * @property {number} count
 * @property {string} place
 * @property {string} summary
 * @property {string} message Of the worst occurrence.
 * @property {?string} cause
 * @property {?string} causeSummary
 * @property {string} advice
 * @property {string} source
 * @property {Occurrence} first
 */

/**
 * @typedef {object} Occurrence
 * @property {?number} t
 * @property {number} lane
 * @property {number} row
 * @property {string} message
 * @property {?string} unit
 * @property {?number} measured
 * @property {?number} min
 * @property {?number} max
 * @property {{unitNs: number, endsHere: boolean}} [interval] If a stretch of time was measured.
 * @property {Packet} [packet]
 * @property {Clip} [states] Without the HS bits, so it reaches further.
 * @property {Clip} [bits]
 * @property {boolean} [lacksRoom]
 */

/**
 * @typedef {object} Clip Its times count from the occurrence.
 * @property {number[]} edges Pairs of the ps since the edge before, and dsirx_edge.levels.
 * @property {number} end
 */

/**
 * @typedef {object} Packet
 * @property {boolean} isOwn The finding is about it; otherwise it only came before.
 * @property {?string} type
 * @property {string} mode
 * @property {number} duration
 * @property {number} size
 * @property {string} bytes Base64. If they are fewer than size, the rest is missing after head.
 * @property {number} head
 * @property {boolean} hasHeader
 * @property {boolean} isLong
 * @property {boolean} hasChecksum
 * @property {boolean} badHeader
 * @property {boolean} badChecksum
 */

/** @typedef {{start: number, end: number, bin: number, tracks: Track[]}} Timeline */

/**
 * @typedef {object} Track
 * @property {string} name
 * @property {string} style
 * @property {number} count
 * @property {number[]} spans Pairs of the time since the start before, and a length.
 * @property {number[]} gaps The spans before which some are left out.
 * @property {string} [density] Base64: for each bin, the busy share of 255.
 */

/**
 * @typedef {{count: number, incomplete: number, remarks: string[], thumbnails: Thumbnail[]}} Frames
 * @typedef {{first: number, count: number, t: ?number, width: number, height: number,
 *     look: string[], png?: string}} Thumbnail
 */

/**
 * @typedef {{count: number, laneFindings: number, folds: Fold[], rows: PackedRow[]}} Table
 * @typedef {{first: number, count: number, start: ?number, end: ?number, kinds: string}} Fold
 * @typedef {[number: number, t: ?number, line: number, from: string, mode: string,
 *     identifier: number, style: string, meaning: string, size: number, bytes: string]} PackedRow
 */

/** @returns {Report} */
function loadReport() {
	return JSON.parse(byId("data").textContent || "");
}
