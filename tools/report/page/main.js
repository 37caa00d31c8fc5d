/* The small sections, and the page as a whole. */

/** @param {Report} report */
function showHeader(report) {
	const [word, ...rest] = report.verdict.split(":");
	const names = report.files.map((name) => name === "-" ? "standard input" : name);
	const others = report.fileCount - names.length;
	const unchecked = report.rules.filter(({ outcome }) => outcome === "unchecked").length;
	const facts = [
		`Panel: ${report.panel}`, report.traffic,
		report.timeline && duration(report.timeline.end - report.timeline.start),
		report.isStrict && "warnings count as failure",
		report.ignored > 0 && `${counted(report.ignored, "finding")} ignored`,
		unchecked > 0 && `${counted(unchecked, "rule")} not checked`,
	];

	document.title = `${word}: ${names[0]} (dsirx report)`;
	byId("files").append(names.join(", ") + (others > 0 ? ` and ${grouped(others)} more` : ""));
	byId("verdict").append(html("b", { class: report.hasFailed ? "error" : "good" }, word), rest.join(":"));
	byId("facts").append(facts.filter(Boolean).join(" · "));
	byId("index").append(...report.findings.map(findingChip));
	byId("footer").append(`Written by dsirx ${report.version}.`);
}

/** @param {Thumbnail} thumbnail */
function thumbnailFigure({ first, count, t, width, height, look, png }) {
	const name = count === 1 ? `Frame ${first}` : `Frames ${first} to ${first + count - 1}`;
	const shownWidth = Math.max(Math.round(224 * width / Math.max(width, height)), 1);

	return html("figure", {},
		png && html("img", { src: `data:image/png;base64,${png}`, alt: name, width: shownWidth }),
		html("figcaption", {}, name,
			html("div", { class: "faint" }, `${width} × ${height}${t === null ? "" : `, at ${duration(t)}`}`),
			look.length > 0 && html("div", { class: "toned warning" }, `On the panel: ${look.join(", ")}`)));
}

/** @param {Report} report @returns {Child[]} */
function pictureSection({ mode, frames }) {
	return [html("div", { class: "card" },
		mode.length > 0 && fieldList(mode),
		frames.count > 0 ? html("div", { class: "thumbnails" }, ...frames.thumbnails.map(thumbnailFigure))
			: remark(`The input has no ${mode.length > 0 ? "" : "video and no "}whole frame of pixels.`),
		...frames.remarks.map((text) => remark(`${capitalised(text)}.`)))];
}

/** @param {Report} report @returns {Child[]} */
function stateSection({ state }) {
	const shown = 12;

	return [html("div", { class: "card" }, fieldList(state.slice(0, shown)),
		state.length > shown && html("details", { class: "more" },
			html("summary", {}, `${grouped(state.length - shown)} more`), fieldList(state.slice(shown))))];
}

/** @param {Report} report @returns {Child[]} */
function uncheckedSection({ rules }) {
	/** @type {Map<string, string[]>} */
	const byReason = new Map();
	let count = 0;

	for (const { name, outcome, needs } of rules) {
		const reason = outcome === "ignored" ? "ignored on request" : `needs ${needs}`;

		if (outcome === "ignored" || outcome === "unchecked") {
			byReason.set(reason, [...byReason.get(reason) || [], name]);
			count++;
		}
	}
	return [html("details", { class: "card more" },
		html("summary", {}, `The verdict says nothing about ${count} of the ${rules.length} rules`),
		html("ul", {}, ...Array.from(byReason, ([reason, names]) =>
			html("li", {}, html("code", {}, names.join(", ")), html("span", { class: "faint" }, `: ${reason}`)))))];
}

/** @param {Report} report @returns {(string | false)[]} */
function omissions({ table, timeline, frames, findings, probes, stateLeftOut }) {
	const tracks = timeline ? timeline.tracks : [];
	const rows = table.count - table.rows.length;
	const spans = tracks.reduce((sum, track) => sum + track.count - track.spans.length / 2, 0);
	const pictures = frames.thumbnails.reduce((rest, { count }) => rest - count, frames.count);
	const drawings = findings.filter(({ first }) => probes && first.t !== null && !first.states).length;
	const cutPackets = table.rows.filter((row) => row[8] > atob(row[9]).length).length;

	return [
		rows > 0 && `${grouped(rows)} of the packet table's ${grouped(table.count)} rows. It keeps the beginning, the end and the surroundings of each finding's first occurrence; dsirx decode --all lists everything.`,
		cutPackets > 0 && `The later bytes of ${counted(cutPackets, "long packet")} in the table; dsirx decode --format hex prints them.`,
		table.laneFindings > 0 && `In the table, each finding on a lane or a bus's timing after its first ${table.laneFindings} occurrences. The counts include them.`,
		spans > 0 && `The exact times of ${counted(spans, "event")} in the timeline, which is pale there.`,
		Boolean(probes) && "The waveform, but for the surroundings of each finding's first occurrence.",
		drawings > 0 && `The drawings of ${counted(drawings, "finding")}; each says why.`,
		pictures > 0 && `${grouped(pictures)} of ${counted(frames.count, "frame")}; dsirx frames writes them all, at full size.`,
		frames.incomplete > 0 && `${counted(frames.incomplete, "incomplete frame")}.`,
		stateLeftOut > 0 && `${counted(stateLeftOut, "register")} of the panel's state; dsirx decode --state lists them.`,
	];
}

/** @param {Report} report @returns {Child[]} */
function leftOutSection(report) {
	const items = omissions(report).flatMap((text) => text ? [html("li", {}, text)] : []);

	return [items.length === 0 ? remark("Nothing.") : html("div", { class: "card" },
		html("ul", {}, ...items), remark("The verdict, the counts and the margins cover the whole input."))];
}

/* Paper cannot be unfolded. */
function unfoldForPrint() {
	/** @type {Element[]} */
	let opened = [];

	window.addEventListener("beforeprint", () => {
		opened = Array.from(document.querySelectorAll(".finding:not([open]), .more:not([open])"));
		opened.forEach((details) => details.setAttribute("open", ""));
	});
	window.addEventListener("afterprint", () => opened.forEach((details) => details.removeAttribute("open")));
}

/** @param {Report} report */
function showReport(report) {
	const packets = new PacketTable(report.table, report.table.rows.some((row) => row[1] !== null));
	const timeline = report.timeline ? timelinePlot(report.timeline, (t) => packets.reveal(packets.lineAt(t))) : null;
	/** @type {Record<string, Child[]>} */
	const sections = {
		findings: report.findings.length === 0 ? [remark("None among the rules that this input could test.")]
			: report.findings.map((finding, i) => findingCard(finding, i, report, { packets, timeline })),
		timeline: [timeline ? html("div", { class: "card" }, timeline.element) : remark("The input has no time base.")],
		timing: marginsSection(report),
		packets: [packets.element],
		picture: pictureSection(report),
		state: stateSection(report),
		input: [html("pre", { class: "card" }, report.detected.join("\n"))],
		unchecked: uncheckedSection(report),
		"left-out": leftOutSection(report),
	};

	showHeader(report);
	for (const [id, children] of Object.entries(sections))
		fill(byId(id), {}, children);
	unfoldForPrint();
	byId("plain").remove();
	byId("page").hidden = false;
}

showReport(loadReport());
