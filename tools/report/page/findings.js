/* A card for each finding: what check says of it, and what its first occurrence looked like. */

/** @typedef {{packets: PacketTable, timeline: ?Zoomable}} Views That a card can lead to. */

/** @param {Packet} packet @returns {[string, string, boolean][]} Names, bytes, and what is wrong. */
function packetFields(packet) {
	const bytes = bytesOf(packet.bytes), missing = packet.size - bytes.length;
	const headerEnd = packet.hasHeader ? 4 : 0;
	const payloadEnd = bytes.length - (packet.hasChecksum ? 2 : 0);
	const payload = missing === 0 ? hex(bytes.slice(headerEnd, payloadEnd))
		: `${hex(bytes.slice(headerEnd, packet.head))} … ${grouped(missing)} more … ${hex(bytes.slice(packet.head, payloadEnd))}`;
	const header = bytes.slice(0, headerEnd);

	return [
		["VC, type", hex(header.slice(0, 1)), packet.badHeader],
		[packet.isLong ? "word count" : "data", hex(header.slice(1, 3)), packet.badHeader],
		["ECC", hex(header.slice(3)), packet.badHeader],
		[packet.isLong ? "payload" : "unread", payload, false],
		["checksum", hex(bytes.slice(payloadEnd)), packet.badChecksum],
	];
}

/** @param {Packet} packet @param {boolean} marksDamage */
function packetFigure(packet, marksDamage) {
	const facts = [packet.type, packet.mode, counted(packet.size, "byte")].filter(Boolean).join(", ");

	return html("figure", { class: "packet" },
		html("figcaption", { class: "faint" },
			`${packet.isOwn ? "The packet" : "The last packet before this was found"}: ${facts}`),
		html("div", { class: "bytes" }, ...packetFields(packet).map(([name, bytes, isWrong]) =>
			bytes && html("div", { class: isWrong && marksDamage ? "wrong" : "" },
				html("small", {}, name), html("code", {}, bytes)))));
}

/**
 * For a measurement that no drawing of the lanes marks.
 * @param {Occurrence} first @returns {Child}
 */
function measurementFigure(first) {
	/** @type {(value: number) => string} */
	const format = (value) => `${grouped(value)} ${first.unit}`;

	if (first.measured === null || (first.min === null && first.max === null) || (first.interval && first.states))
		return null;
	const words = `Measured ${format(first.measured)}; limit ${limitWords(first, format)}`;

	return html("figure", {}, html("figcaption", { class: "faint" }, words),
		gauge(first.measured, first.measured, first, words));
}

/** @param {Finding} finding @param {Probes | undefined} probes @returns {Child} */
function lanesFigure(finding, probes) {
	if (!probes || finding.first.t === null)
		return null;
	if (finding.first.states)
		return waveformPlot(finding, probes).element;
	return remark(finding.first.lacksRoom ? "No drawing: the page has no room for more."
		: "No drawing: this was found long after it happened, and the waveform was no longer held.");
}

/** @param {Occurrence} first @param {Views} views */
function findingLinks(first, { packets, timeline }) {
	const t = first.t, line = packets.lineOfRow(first.row);

	return html("div", { class: "controls" },
		line && button("Show in packets", () => packets.reveal(line)),
		timeline && t !== null && button("Show in timeline", () => {
			const interval = intervalOf(first);
			const reach = Math.max(CLOSE_VIEW / 2, interval ? 2 * (interval.to - interval.from) : 0);

			timeline.show({ from: t - reach, to: t + reach });
			timeline.canvas.focus({ preventScroll: true });
			byId("timeline").scrollIntoView();
		}));
}

/** @param {Finding} finding @param {number} index @param {Report} report @param {Views} views */
function findingCard(finding, index, report, views) {
	const first = finding.first;
	const card = html("details", { id: `finding-${index + 1}`, class: `card finding ${finding.severity}` },
		html("summary", {},
			html("h3", {}, `${finding.severity} ${finding.rule}`), " ",
			html("span", { class: "faint" }, finding.place)),
		fieldList([
			[finding.count === 1 ? "Seen" : "First", html("b", {}, first.message)],
			["Worst", finding.message !== first.message && finding.message],
			["Cause", finding.cause && `${finding.causeSummary} (${finding.cause}).`],
			["Change", finding.advice],
			["Source", finding.source],
		]),
		measurementFigure(first), lanesFigure(finding, report.probes),
		first.packet && packetFigure(first.packet, finding.rule.startsWith("dsi.")),
		findingLinks(first, views));

	card.open = finding.severity !== "note";
	return card;
}

/** @param {Finding} finding @param {number} index */
function findingChip(finding, index) {
	const id = `finding-${index + 1}`;
	const chip = html("a", { class: finding.severity, href: `#${id}`, title: finding.summary },
		finding.rule, finding.count > 1 && ` × ${grouped(finding.count)}`);

	chip.addEventListener("click", () => byId(id).setAttribute("open", ""));
	return chip;
}
