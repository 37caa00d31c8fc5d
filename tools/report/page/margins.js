/* Measurements as bars against their limits. */

/**
 * Where a value lies on a gauge, in percent. Every gauge has its minimum at one third and its
 * maximum at two thirds, so that a column of them can be read at a glance.
 * @param {number} value @param {Limits} limits
 */
function gaugePosition(value, { min, max }) {
	let thirds;

	if (min !== null && (max === null || value <= min))
		thirds = min > 0 ? value / min : 1 + Math.sign(value - min);
	else if (max !== null && (min === null || value >= max))
		thirds = max > 0 ? 2 * value / max : 2 + Math.sign(value - max);
	else
		thirds = 1 + (value - Number(min)) / (Number(max) - Number(min));
	return clamp(thirds * 100 / 3, 1.5, 98.5);
}

/** @param {number} least @param {number} most @param {Limits} limits @param {string} label */
function gauge(least, most, limits, label) {
	const from = limits.min === null ? 0 : 100 / 3, to = limits.max === null ? 100 : 200 / 3;

	return svg("svg", { class: "gauge", role: "img", "aria-label": label },
		svg("rect", { class: "track", y: 2, width: "100%", height: 12, rx: 3 }),
		svg("rect", { class: "allowed", x: `${from}%`, y: 2, width: `${to - from}%`, height: 12 }),
		...[from, to].map((x) => x % 100 > 0 &&
			svg("line", { class: "bound", x1: `${x}%`, x2: `${x}%`, y1: 0, y2: 16 })),
		svg("line", {
			class: "range", y1: 8, y2: 8,
			x1: `${gaugePosition(least, limits)}%`, x2: `${gaugePosition(most, limits)}%`,
		}));
}

/**
 * "≥ 68 ns"
 * @param {Limits} limits @param {(value: number) => string} format
 */
function limitWords({ min, max }, format) {
	if (min !== null && max !== null)
		return min === max ? format(min) : `${format(min)} to ${format(max)}`;
	return min !== null ? `≥ ${format(min)}` : `≤ ${format(Number(max))}`;
}

/** @param {Margin} margin */
function marginRow(margin) {
	const tone = margin.margin >= 0 ? "good" : margin.isBroken ? "error" : "warning";
	const least = duration(margin.least), most = duration(margin.most);
	const measured = least === most ? least : `${least} to ${most}`;
	const limit = limitWords(margin, duration);

	return html("tr", { class: tone },
		html("td", { title: margin.rule }, margin.name),
		html("td", { class: "number faint wide" }, grouped(margin.count)),
		html("td", { class: "number" }, measured),
		html("td", { class: "bar" }, gauge(margin.least, margin.most, margin, `${measured}; limit ${limit}`)),
		html("td", { class: "faint", "data-label": "limit" }, limit),
		html("td", { class: "number toned", "data-label": "margin" },
			`${margin.margin > 0 ? "+" : ""}${duration(margin.margin)}${tone === "warning" ? " *" : ""}`));
}

/** @param {Report} report @returns {Child[]} */
function marginsSection({ margins, probes }) {
	const blurred = margins.find((margin) => margin.margin < 0 && !margin.isBroken);

	if (margins.length === 0)
		return [remark(probes ? "The capture shows no D-PHY time from its beginning to its end."
			: "D-PHY times need the lanes' waveform, and this input has none.")];
	return [html("div", { class: "card" },
		html("table", {},
			html("thead", {}, html("tr", {},
				html("th", {}, "Time"), html("th", { class: "number wide" }, "Count"),
				html("th", { class: "number" }, "Measured"), html("th", {}, "Green is allowed"),
				html("th", {}, "Limit"), html("th", { class: "number" }, "Margin"))),
			html("tbody", {}, ...margins.map(marginRow))),
		blurred && remark(`* Too close to call with a resolution of ${duration(blurred.resolution)}.`))];
}
