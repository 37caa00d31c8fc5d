/* The lanes around a finding, drawn as D-PHY's own figures show them: Dp and Dn on one axis. */

/**
 * @typedef {object} Segment A lane in one state.
 * @property {number} from
 * @property {number} to
 * @property {string} name "LP-01", "HS-0"; "HS" where the bits are not known.
 * @property {string} [longName] Used where there is room.
 * @property {boolean} [isData] Between other HS levels, so neither the zero nor the trail.
 */

/** @typedef {{from: number, to: number, levels: number}} Step */
/** @typedef {{from: number, to: number, limit: ?number, limitName: string}} Interval */

const CLOCK_LANE = 4;
const LANE_PITCH = 46;
const LANE_HEIGHT = 32;
const MARKS_HEIGHT = 42;

/* States narrower than this many pixels run together into a band. */
const NARROWEST = 2;

/* A request and its entry command. */
const ENTRY_STATES = 20;

/* The first bit of each plane of dsirx_edge.levels. */
const PLANES = { p: 0, n: 5, lpOff: 10, hsOn: 15, hsOne: 20, hsX: 25 };

/**
 * The heights of Dp and Dn, from 0 to 1. The HS swing is enlarged, and equal levels are set apart.
 * @type {Record<string, [number, number] | undefined>}
 */
const WIRE_HEIGHTS = {
	"LP-11": [1, 0.94], "LP-10": [1, 0], "LP-01": [0.06, 0.94], "LP-00": [0.06, 0],
	"HS-1": [0.42, 0.12], "HS-0": [0.12, 0.42],
};

/** @param {Clip} clip @returns {Step[]} */
function stepsOf(clip) {
	const steps = [];

	for (let i = 0, ps = 0; i < clip.edges.length; i += 2) {
		ps += clip.edges[i];
		if (steps.length > 0)
			steps[steps.length - 1].to = ps / 1000;
		steps.push({ from: ps / 1000, to: clip.end, levels: clip.edges[i + 1] });
	}
	return steps;
}

/**
 * The bits where they were kept, and the bare states to either side.
 * @param {Occurrence} first
 */
function joinClips(first) {
	const states = first.states ? stepsOf(first.states) : [];
	const bits = first.bits ? stepsOf(first.bits) : [];
	const known = { from: Infinity, to: Infinity };

	if (bits.length > 0)
		Object.assign(known, { from: bits[0].from, to: bits[bits.length - 1].to });
	const steps = [
		...states.filter((step) => step.from < known.from)
			.map((step) => ({ ...step, to: Math.min(step.to, known.from) })),
		...bits,
		...states.filter((step) => step.to > known.to)
			.map((step) => ({ ...step, from: Math.max(step.from, known.to) })),
	];
	return { steps, known };
}

/**
 * Name a lane's state at each step. Many captures cannot show that the HS driver is off, so its
 * level counts only from a sign of a burst: it comes on, the LP driver lets go, or bits begin.
 * @param {Step[]} steps
 * @param {Stretch} known Where the steps have HS bits.
 * @param {number} lane
 * @param {Probes} probes
 * @returns {string[]}
 */
function stateNames(steps, known, lane, probes) {
	/** @type {(step: Step, plane: number) => number} */
	const bit = (step, plane) => step.levels >> (plane + lane) & 1;
	const hasLp = !(probes.noLp >> lane & 1), hasHs = !(probes.noHs >> lane & 1);
	const states = steps.map((step) => `LP-${bit(step, PLANES.p)}${bit(step, PLANES.n)}`);
	let isInBurst = (states.find((state) => state !== "LP-00") || "LP-11") === "LP-11", mayBurst = false;

	return steps.map((step, i) => {
		const before = steps[i - 1] || step, isKnown = step.from >= known.from && step.from < known.to;
		const isOn = bit(step, PLANES.hsOn) === 1, isReleased = bit(step, PLANES.lpOff) === 1;

		if (states[i] !== "LP-00") {
			/* From Stop, with or without the request; the spaces of an escape are no bursts. */
			mayBurst = states[i] === "LP-11" || (states[i] === "LP-01" && mayBurst && states[i - 1] !== "LP-00");
			isInBurst = false;
			return states[i];
		}
		if (!isOn)
			return !isReleased && hasLp ? "LP-00" : hasHs ? "off" : "HS";
		isInBurst = isInBurst || isReleased || !bit(before, PLANES.hsOn) ||
			(mayBurst && (!isKnown || bit(step, PLANES.hsOne) !== bit(before, PLANES.hsOne)));
		if (!isInBurst)
			return "LP-00";
		return !isKnown ? "HS" : bit(step, PLANES.hsX) ? "HS-x" : `HS-${bit(step, PLANES.hsOne)}`;
	});
}

/** @param {Step[]} steps @param {string[]} names @param {boolean} hasHs @returns {Segment[]} */
function segmentsOf(steps, names, hasHs) {
	/** @type {Segment[]} */
	const segments = [];

	steps.forEach(({ from, to }, i) => {
		if (names[i] === names[i - 1])
			segments[segments.length - 1].to = to;
		else
			segments.push({ from, to, name: names[i] });
	});
	segments.forEach((segment, i) => {
		const around = [-2, -1, 0, 1].map((offset) => segments[i + offset] ? segments[i + offset].name : "");

		segment.isData = segment.name !== "HS" && around.slice(1).every((name) => name.startsWith("HS"));
		if (around.join() === "LP-11,LP-01,LP-00,HS-1")
			segment.longName = "LP-00, then HS-0";
		else if (!hasHs && around.join() === "LP-11,LP-01,LP-00,LP-11")
			segment.longName = "LP-00, then HS";
	});
	return segments;
}

/**
 * Those in view, with the narrow ones merged.
 * @param {Segment[]} segments @param {Scale} scale
 */
function visibleSegments(segments, scale) {
	const narrowest = NARROWEST * (scale.to - scale.from) / (scale.right - scale.left);
	/** @type {Segment[]} */
	const merged = [];
	let wasDense = false;

	for (const segment of segments.filter(({ from, to }) => to > scale.from && from < scale.to)) {
		const last = merged[merged.length - 1];
		const isHs = segment.name.startsWith("HS");
		/* Runs of a few equal bits belong to the band around them. */
		const isDense = segment.name === "HS" ||
			segment.to - segment.from < narrowest * (isHs && last && last.name === "HS" ? 10 : 1);

		if (isDense && wasDense && last.name.startsWith("HS") === isHs)
			merged[merged.length - 1] = { from: last.from, to: segment.to, name: isHs ? "HS" : "LP" };
		else
			merged.push(segment);
		wasDense = isDense;
	}
	return merged;
}

/** @param {Segment} segment @param {number} room In pixels. */
function stateLabel(segment, room) {
	const names = [segment.longName, segment.name, segment.name.replace(/^LP-/, "")];

	return names.find((name) => name && name.length * CHARACTER_WIDTH + 2 < room);
}

/** @param {Segment[]} segments @param {Scale} scale @param {number} top @returns {Child[]} */
function drawLane(segments, scale, top) {
	const wires = ["", ""], labels = [];
	let bands = "", unknown = "";

	for (const segment of visibleSegments(segments, scale)) {
		const from = scale.x(segment.from), to = scale.x(segment.to);
		const heights = WIRE_HEIGHTS[segment.name], isHs = segment.name.startsWith("HS");
		const label = stateLabel(segment, (to - from) / (segment.isData ? 4 : 1));
		const hsBand = box(from, to, top + LANE_HEIGHT * 0.56, LANE_HEIGHT * 0.34);

		for (let wire = 0; wire < 2; wire++) {
			const y = (top + LANE_HEIGHT * (1 - (heights ? heights[wire] : 0.12))).toFixed(1);

			wires[wire] += heights ? `${wires[wire] ? "V" : `M${from.toFixed(1)} `}${y}H${to.toFixed(1)}`
				: `M${to.toFixed(1)} ${y}`;
		}
		if (segment.name === "HS-x")
			unknown += hsBand;
		else if (segment.name === "HS" || segment.name === "LP")
			bands += isHs ? hsBand : box(from, to, top, LANE_HEIGHT);
		if (label)
			labels.push(svg("text", {
				class: "state", x: (from + to) / 2, y: top + (isHs ? 13 : 20), "text-anchor": "middle",
			}, label));
	}
	return [
		svg("path", { class: "band", d: bands }), svg("path", { class: "unknown", d: unknown }),
		svg("path", { class: "wire dn", d: wires[1] }), svg("path", { class: "wire dp", d: wires[0] }),
		...labels,
	];
}

/**
 * What was measured, and the limit that it missed.
 * @param {Occurrence} first @returns {?Interval}
 */
function intervalOf(first) {
	if (!first.interval || first.measured === null)
		return null;
	const length = first.measured * first.interval.unitNs;
	const from = first.interval.endsHere ? -length : 0;
	const isShort = first.min !== null && first.measured < first.min;
	const limit = isShort ? first.min : first.max;

	return {
		from, to: from + length,
		limit: limit === null ? null : limit * first.interval.unitNs,
		limitName: isShort ? "at least" : "at most",
	};
}

/**
 * A dimension line, with its text beside it where there is room and above it otherwise.
 * @param {Scale} scale @param {Stretch} stretch @param {number} y @param {string} text
 * @param {"measured" | "limit"} kind
 * @returns {Child}
 */
function drawDimension(scale, stretch, y, text, kind) {
	const ends = [stretch.from, stretch.to].sort((a, b) => a - b);
	const [from, to] = ends.map(scale.x), width = text.length * CHARACTER_WIDTH * 1.1;
	const ticks = ends.filter((t) => t >= scale.from && t <= scale.to)
		.map((t) => `M${scale.x(t)} ${y - 4}v8`).join("");
	const isAbove = to + width + 8 > scale.right;

	return ends[1] >= scale.from && ends[0] <= scale.to && svg("g", { class: `dimension-${kind}` },
		svg("path", { class: kind, d: `M${from} ${y}H${to}${ticks}` }),
		svg("text", {
			class: kind === "limit" ? "strong" : "solid",
			x: isAbove ? clamp((from + to - width) / 2, 0, scale.right - width) : to + 6,
			y: isAbove ? y - 6 : y + 4,
		}, text));
}

/**
 * Where the bytes of an LP packet lie: each mark is a bit. It stops at the first byte that does not
 * read as the decoder's did, as after a glitch.
 * @param {Packet | undefined} packet @param {Segment[]} segments Of lane 0.
 * @returns {Segment[]}
 */
function lpBytesOf(packet, segments) {
	if (!packet || !packet.isOwn || packet.mode !== "LP")
		return [];
	const marks = segments.filter(({ to, name }) => to > 0 && (name === "LP-10" || name === "LP-01"));
	const bytes = [];

	for (const [i, byte] of bytesOf(packet.bytes).slice(0, packet.head).entries()) {
		const bits = marks.slice(8 * i, 8 * i + 8), next = marks[8 * i + 8];

		if (!next || bits.some(({ name }, bit) => Number(name === "LP-10") !== (byte >> bit & 1)))
			break;
		bytes.push({ from: bits[0].from, to: next.from, name: hex([byte]) });
	}
	return bytes;
}

/** @param {Segment[]} bytes @param {Scale} scale @returns {Child[]} */
function drawBytes(bytes, scale) {
	return bytes.flatMap((byte) => {
		const from = scale.x(byte.from), to = scale.x(byte.to);

		return to - from < 3 * CHARACTER_WIDTH ? [] : [
			svg("path", { class: "measured", opacity: 0.4, d: box(from + 1, to - 1, 25, 16) }),
			svg("text", { class: "byte", x: (from + to) / 2, y: 37, "text-anchor": "middle" }, byte.name),
		];
	});
}

/** @param {Occurrence} first @param {Scale} scale @param {number} bottom @returns {Child[]} */
function drawMarks(first, scale, bottom) {
	const interval = intervalOf(first);
	const length = first.packet && first.packet.isOwn ? first.packet.duration : 0;
	const { from, to } = interval || { from: 0, to: length };
	/* A wait is only kept to the microsecond. */
	const text = first.interval && first.interval.endsHere ? `waited about ${duration(to - from, 3)}`
		: interval ? `measured ${duration(to - from)}` : length ? "this packet" : "here";
	const y = 16;
	/** @type {(t: number, top: number) => string} */
	const upright = (t, top) => t < scale.from || t > scale.to ? "" : `M${scale.x(t)} ${top}V${bottom}`;
	const marks = [
		svg("path", { class: "shade", d: box(scale.x(from), scale.x(to), y, bottom - y) }),
		svg("path", { class: "measured", opacity: 0.6, d: upright(from, y) + upright(to, y) }),
		drawDimension(scale, { from, to }, y, text, "measured"),
	];

	if (interval && interval.limit !== null)
		marks.push(
			svg("path", { class: "limit", d: upright(from + interval.limit, 34) }),
			drawDimension(scale, { from, to: from + interval.limit }, 34,
				`${interval.limitName} ${duration(interval.limit)}`, "limit"));
	return marks;
}

/**
 * How far a few changes of state reach, up to a long pause.
 * @param {number[]} distances Rising.
 */
function reachOf(distances) {
	let reach = 0;

	for (const distance of distances) {
		if (distance - reach > Math.max(2000, 4 * reach))
			break;
		reach = distance;
	}
	return reach;
}

/**
 * The times of all changes but HS bits.
 * @param {Segment[]} segments
 */
function stateChanges(segments) {
	return segments.slice(1).filter(({ name }, i) => !(name.startsWith("HS") && segments[i].name.startsWith("HS")))
		.map(({ from }) => from);
}

/**
 * The first view.
 * @param {Occurrence} first @param {Segment[][]} lanes @param {Stretch} kept @returns {Stretch}
 */
function homeOf(first, lanes, kept) {
	const interval = intervalOf(first);
	let from, to, padding;

	if (interval) {
		from = Math.min(interval.from, interval.to);
		to = Math.max(interval.from + (interval.limit || 0), interval.to);
		/* A glitch has no limit to set the scale, and is read against the states around it. */
		padding = Math.max((to - from) * 1.1, interval.limit === null ? 250 : 4);
	} else {
		/* What the clock lane is blamed for often shows on lane 0. */
		const changes = [...new Set(lanes.flatMap(stateChanges))].sort((a, b) => a - b);
		const stop = lanes[lanes.length - 1].find(({ from, name }) => from > 0 && name === "LP-11");

		from = -reachOf(changes.filter((t) => t < 0).map((t) => -t).reverse().slice(0, 4));
		to = reachOf(changes.filter((t) => t > 0 && (!stop || t <= stop.from)).slice(0, ENTRY_STATES));
		if (first.packet && first.packet.isOwn)
			to = first.packet.duration;
		padding = Math.max((to - from) * 0.12, 150);
	}
	return {
		from: clamp(kept.from, from - padding, from - padding / 10),
		to: clamp(kept.to, to + padding / 10, to + padding),
	};
}

/** @param {Finding} finding @param {Probes} probes @returns {Zoomable} */
function waveformPlot(finding, probes) {
	const first = finding.first, { steps, known } = joinClips(first);
	const lanes = [CLOCK_LANE, 0, 1, 2, 3]
		.filter((lane) => !((probes.noLp & probes.noHs) >> lane & 1))
		.map((lane) => ({
			lane, segments: segmentsOf(steps, stateNames(steps, known, lane, probes), !(probes.noHs >> lane & 1)),
		}));
	const subject = lanes.find(({ lane }) => lane === Math.max(first.lane, 0)) || lanes[0];
	const bottom = MARKS_HEIGHT + lanes.length * LANE_PITCH;
	const bytes = first.interval ? [] : lpBytesOf(first.packet, subject.segments);
	const kept = { from: steps[0].from, to: steps[steps.length - 1].to };
	const home = homeOf(first, [subject, ...lanes.filter(({ lane }) => lane === 0)].map((l) => l.segments), kept);

	return new Zoomable({
		label: `The lanes around the first ${finding.rule}`,
		bounds: { from: Math.min(kept.from, home.from), to: Math.max(kept.to, home.to) },
		home, shortest: 1, left: 38, top: MARKS_HEIGHT, bottom, isRelative: true,
		legend: [
			`0 is ${milliseconds(first.t || 0)} ms`,
			html("span", { class: "key dp" }, "Dp"), html("span", { class: "key dn" }, "Dn"),
			probes.oneLpPin !== 0 && " (one pin for both LP wires, so LP-01 and LP-10 cannot show)",
		],
		draw: (scale) => [
			...drawMarks(first, scale, bottom),
			...drawBytes(bytes, scale),
			...drawBlanks(kept, scale, (MARKS_HEIGHT + bottom) / 2),
			...lanes.map(({ lane, segments }, row) => {
				const top = MARKS_HEIGHT + row * LANE_PITCH + 6;
				const isBystander = first.lane >= 0 && lane !== first.lane;

				return svg("g", { "data-lane": lane, class: isBystander ? "bystander" : "" },
					svg("path", { class: "lane", d: box(scale.left, scale.right, top, LANE_HEIGHT) }),
					svg("text", { x: 0, y: top + 20, class: lane === first.lane ? "solid" : "" },
						lane === CLOCK_LANE ? "CLK" : `D${lane}`),
					...drawLane(segments, scale, top));
			}),
		],
	});
}

/**
 * Name the parts of the view that have no lanes.
 * @param {Stretch} kept @param {Scale} scale @param {number} y
 */
function drawBlanks(kept, scale, y) {
	return [[scale.left, scale.x(kept.from)], [scale.x(kept.to), scale.right]].map(([from, to]) =>
		to - from > 110 && svg("text", { x: (from + to) / 2, y, "text-anchor": "middle" }, "no data"));
}
