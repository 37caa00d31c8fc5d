/* The whole capture against time: a row for each kind of activity. */

const TRACK_PITCH = 24;
const TRACK_HEIGHT = 14;

/* A view in which single transmissions can be told apart. */
const CLOSE_VIEW = 100e3;

/** @typedef {{track: Track, spans: Stretch[], gaps: Stretch[], density: number[]}} UnpackedTrack */

/** @param {Track} track @returns {UnpackedTrack} */
function unpackTrack(track) {
	/** @type {Stretch[]} */
	const spans = [];

	for (let i = 0, from = 0; i < track.spans.length; i += 2) {
		from += track.spans[i];
		spans.push({ from, to: from + track.spans[i + 1] });
	}
	const gaps = track.gaps.map((i) => ({ from: spans[i - 1].to, to: spans[i].from }));

	/* Findings come in the order in which they were made. */
	spans.sort((a, b) => a.from - b.from);
	return { track, spans, gaps, density: bytesOf(track.density || "") };
}

/**
 * Spans that touch on the screen become one box.
 * @param {Stretch[]} spans @param {Scale} scale @param {number} top
 */
function spansPath(spans, scale, top) {
	/** @type {[number, number][]} */
	const boxes = [];

	for (const span of spans.filter(({ from, to }) => to >= scale.from && from <= scale.to)) {
		const from = scale.x(span.from), to = Math.max(scale.x(span.to), from + 1.5);
		const last = boxes[boxes.length - 1];

		if (last && from <= last[1])
			last[1] = Math.max(last[1], to);
		else
			boxes.push([from, to]);
	}
	return boxes.map(([from, to]) => box(from, to, top, TRACK_HEIGHT)).join("");
}

/**
 * Where single spans were left out, a column for each pixel is as high as the link was busy.
 * @param {Timeline} timeline @param {UnpackedTrack} unpacked @param {Scale} scale @param {number} top
 */
function densityPath(timeline, { gaps, density }, scale, top) {
	const perPixel = (scale.to - scale.from) / (scale.right - scale.left);
	/** @type {(x: number) => number} */
	const binAt = (x) => Math.floor((scale.from + (x - scale.left) * perPixel - timeline.start) / timeline.bin);
	let path = "";

	for (const gap of gaps) {
		for (let x = Math.round(scale.x(gap.from)); x < Math.round(scale.x(gap.to)); x++) {
			const shares = density.slice(Math.max(binAt(x), 0), binAt(x + 1) + 1);
			const mean = shares.reduce((sum, share) => sum + share, 0) / shares.length / 255;
			const height = Math.round(5 + mean * (TRACK_HEIGHT - 5));

			if (mean > 0)
				path += box(x, x + 1, top + TRACK_HEIGHT - height, height);
		}
	}
	return path;
}

/**
 * Skip the idle time to one side of the view. From the whole capture, go to its first or last span.
 * @param {Zoomable} zoomable @param {UnpackedTrack[]} tracks @param {number} direction 1 or -1.
 */
function skipToActivity(zoomable, tracks, direction) {
	const { view, plot } = zoomable, span = view.to - view.from;
	const isWhole = span >= plot.bounds.to - plot.bounds.from;
	const edge = isWhole ? -Infinity : direction * (direction > 0 ? view.to : view.from);
	const nearest = tracks.flatMap(({ spans }) => spans.map(({ from }) => direction * from))
		.reduce((least, t) => t > edge ? Math.min(least, t) : least, Infinity);
	const width = isWhole ? CLOSE_VIEW : span;
	const middle = direction * (nearest + 0.4 * width);

	if (nearest < Infinity)
		zoomable.show({ from: middle - width / 2, to: middle + width / 2 });
}

/** @param {Timeline} timeline @param {(t: number) => void} pick @returns {Zoomable} */
function timelinePlot(timeline, pick) {
	const tracks = timeline.tracks.map(unpackTrack);
	const whole = { from: timeline.start, to: timeline.end };
	const hasGaps = tracks.some(({ gaps }) => gaps.length > 0);
	/** @type {Zoomable} */
	const zoomable = new Zoomable({
		label: "Timeline; Enter lists the packets at its middle",
		bounds: whole, home: whole, shortest: 100, isRelative: false, pick,
		left: 82, top: 0, bottom: tracks.length * TRACK_PITCH,
		controls: [
			button("‹", () => skipToActivity(zoomable, tracks, -1), { "aria-label": "Earlier activity" }),
			button("›", () => skipToActivity(zoomable, tracks, 1), { "aria-label": "Later activity" }),
		],
		legend: [
			html("span", { class: "hint" }, "Click for the packets. "),
			hasGaps && `Pale: only the activity in each ${duration(timeline.bin)} was kept.`,
		],
		draw: (scale) => tracks.map((unpacked, row) => {
			const { track, spans } = unpacked, top = row * TRACK_PITCH + 5;

			return svg("g", { class: track.style, "data-track": track.name },
				svg("text", { x: 0, y: top + 11 }, track.name, svg("title", {}, `${grouped(track.count)} in all`)),
				svg("path", { class: "density", d: densityPath(timeline, unpacked, scale, top) }),
				svg("path", { class: "solid", d: spansPath(spans, scale, top) }));
		}),
	});

	return zoomable;
}
