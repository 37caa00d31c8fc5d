/* The packet table: folded, searchable, and shown a page at a time so that it opens at once. */

/**
 * @typedef {object} Row
 * @property {number} number Its place among all rows, those that were left out too.
 * @property {?number} t
 * @property {string[]} columns
 * @property {string} style
 * @property {string} meaning
 * @property {number} size
 * @property {string} base64
 * @property {string} [words] What can be searched for; made by the first search.
 */

/** @typedef {{row?: Row, fold?: Fold, missing?: number, isInFold?: boolean}} Line */

const PAGE_LINES = 50;

/** @type {Record<string, (row: Row) => boolean>} */
const ROW_FILTERS = {
	"Everything": () => true,
	"Commands and replies": (row) => row.style === "command" || row.style === "panel",
	"Problems": (row) => ["error", "warning", "damaged"].includes(row.style),
};

/** @param {PackedRow} packed @returns {Row} */
function unpackRow([number, t, line, from, mode, identifier, style, meaning, size, base64]) {
	const place = t !== null ? milliseconds(t) : line > 0 ? `line ${line}` : `#${number + 1}`;
	const header = identifier < 0 ? ["", ""] : [String(identifier >> 6), hex([identifier & 63])];

	return { number, t, columns: [place, from, mode, ...header], style, meaning, size, base64 };
}

/** @param {Row} row */
function rowBytes({ size, base64 }) {
	const held = bytesOf(base64);

	return hex(held) + (size > held.length ? ` … (${counted(size, "byte")} in all)` : "");
}

/**
 * Case, commas and 0x make no difference, so that bytes can be pasted from a driver.
 * @param {string} text
 */
function searchable(text) {
	return text.toLowerCase().replace(/\b0x/g, "").replace(/[\s,]*,[\s,]*|\s{2,}/g, " ").trim();
}

/** @param {Row} row @param {string} query */
function rowMatches(row, query) {
	row.words = row.words || `${searchable([...row.columns, row.meaning].join(" "))} ${rowBytes(row).toLowerCase()}`;
	return row.words.includes(query);
}

/**
 * The rows in order, with a line for each fold and each gap.
 * @param {Table} table @returns {Line[]}
 */
function linesOf(table) {
	const rows = table.rows.map(unpackRow);
	/** @type {Line[]} */
	const lines = [];
	let next = 0, index = 0;
	/** @type {(end: number, fold?: Fold) => void} */
	const listUpTo = (end, fold) => {
		while (next < end) {
			const row = rows[index];

			if (row && row.number === next) {
				lines.push({ row, fold, isInFold: Boolean(fold) });
				index++;
				next++;
			} else {
				const missing = Math.min(row ? row.number : end, end) - next;

				lines.push({ missing, fold, isInFold: Boolean(fold) });
				next += missing;
			}
		}
	};

	for (const fold of table.folds) {
		listUpTo(fold.first);
		lines.push({ fold });
		listUpTo(fold.first + fold.count, fold);
	}
	listUpTo(table.count);
	return lines;
}

class PacketTable {
	/** @param {Table} table @param {boolean} hasTime */
	constructor(table, hasTime) {
		this.table = table;
		this.lines = linesOf(table);
		/** @type {Set<Fold>} */
		this.unfolded = new Set();
		/** @type {?Line} */
		this.chosen = null;
		this.start = 0;
		this.search = html("input", {
			type: "search", class: "grow", "aria-label": "Search the packets",
			placeholder: "Search names, bytes or times: sleep, 39 05, dsi.crc",
		});
		this.filter = html("select", { "aria-label": "Which rows" },
			...Object.keys(ROW_FILTERS).map((name) => html("option", {}, name)));
		this.body = html("tbody");
		this.status = html("span", { class: "faint grow", role: "status" });
		this.turners = [
			button("First", () => this.turnTo(0)),
			button("Previous", () => this.turnTo(this.start - PAGE_LINES)),
			button("Next", () => this.turnTo(this.start + PAGE_LINES)),
			button("Last", () => this.turnTo(Infinity)),
		];
		this.element = html("div", { class: "card" },
			html("div", { class: "controls" }, this.search, this.filter),
			html("table", {}, html("thead", {}, html("tr", {},
				html("th", { class: "number" }, hasTime ? "ms" : "at"),
				...["from", "mode", "vc", "dt"].map((name) =>
					html("th", { class: name === "mode" ? "" : "wide" }, name)),
				html("th", {}, "meaning (open a packet for its bytes)"))), this.body),
			html("div", { class: "controls" }, this.status, ...this.turners));
		this.search.addEventListener("input", () => this.turnTo(0));
		this.filter.addEventListener("change", () => this.turnTo(0));
		this.turnTo(0);
	}

	isSearching() {
		return this.search.value.trim() !== "" || this.filter.selectedIndex > 0;
	}

	/** A search looks into folds too. @returns {Line[]} */
	visibleLines() {
		const query = searchable(this.search.value);
		const passes = ROW_FILTERS[this.filter.value];

		if (this.isSearching())
			return this.lines.filter(({ row }) => row && passes(row) && (!query || rowMatches(row, query)));
		return this.lines.filter(({ fold, isInFold }) => !isInFold || (fold && this.unfolded.has(fold)));
	}

	/** @param {number} start */
	turnTo(start) {
		const lines = this.visibleLines(), missing = this.table.count - this.table.rows.length;
		const lastPage = Math.floor(Math.max(lines.length - 1, 0) / PAGE_LINES) * PAGE_LINES;

		this.start = clamp(start, 0, lastPage);
		const page = lines.slice(this.start, this.start + PAGE_LINES);

		this.body.replaceChildren(...page.map((line) => this.drawLine(line)));
		this.status.textContent = (page.length === 0 ? "No rows match."
			: `${grouped(this.start + 1)} to ${grouped(this.start + page.length)} of ${counted(lines.length, this.isSearching() ? "matching row" : "line")}.`) +
			(missing > 0 && this.isSearching() ? ` The ${counted(missing, "row")} left out of this page cannot be searched.` : "");
		this.turners.forEach((turner, i) => {
			turner.hidden = lastPage === 0;
			turner.disabled = this.start === (i < 2 ? 0 : lastPage);
		});
	}

	/** @param {Line} line */
	drawLine(line) {
		const { row, fold, missing } = line;
		const marks = `${line.isInFold && !this.isSearching() ? " repeat" : ""}${line === this.chosen ? " chosen" : ""}`;
		/** @type {(style: string, columns: string[], meaning: Child) => HTMLElement} */
		const tableRow = (style, columns, meaning) => html("tr", { class: style + marks, tabindex: -1 },
			...["number", "wide", "", "wide", "wide"].map((kind, i) => html("td", { class: kind }, columns[i])),
			html("td", { class: "meaning" }, meaning));

		if (row)
			return tableRow(row.style, row.columns, row.size === 0 ? row.meaning
				: html("details", {}, html("summary", {}, row.meaning), html("code", {}, rowBytes(row))));
		if (missing || !fold)
			return tableRow("gap stream", ["…"], `${counted(missing || 0, "row")} left out of this page`);
		const until = fold.end === null ? "" : `, up to ${milliseconds(fold.end)} ms`;

		return tableRow("fold stream", [fold.start === null ? "…" : milliseconds(fold.start)],
			button(`${grouped(fold.count)} more like these${until}: ${fold.kinds}`,
				() => this.toggle(line, fold), { "aria-expanded": String(this.unfolded.has(fold)) }));
	}

	/** @param {Line} line @param {Fold} fold */
	toggle(line, fold) {
		if (!this.unfolded.delete(fold))
			this.unfolded.add(fold);
		this.turnTo(this.start);
		const toggler = this.elementOf(line).querySelector("button");

		if (toggler)
			toggler.focus();
	}

	/** @param {Line} line On the present page. */
	elementOf(line) {
		return /** @type {HTMLElement} */ (this.body.children[this.visibleLines().indexOf(line) - this.start]);
	}

	/**
	 * Bring a line into view, whatever hides it.
	 * @param {Line | undefined} line
	 */
	reveal(line) {
		if (!line)
			return;
		this.search.value = "";
		this.filter.selectedIndex = 0;
		this.chosen = line;
		if (line.fold && line.isInFold)
			this.unfolded.add(line.fold);
		this.turnTo(Math.floor(this.visibleLines().indexOf(line) / PAGE_LINES) * PAGE_LINES);
		this.elementOf(line).focus({ preventScroll: true });
		this.elementOf(line).scrollIntoView({ block: "center" });
	}

	/** @param {number} number */
	lineOfRow(number) {
		return this.lines.find(({ row }) => row && row.number === number);
	}

	/**
	 * The row nearest in time, or the fold whose missing rows cover it.
	 * @param {number} t
	 */
	lineAt(t) {
		let nearest, least = Infinity;

		for (const line of this.lines) {
			const distance = line.row && line.row.t !== null ? Math.abs(line.row.t - t) : Infinity;

			if (distance < least)
				[nearest, least] = [line, distance];
		}
		const covering = this.lines.find(({ fold }) =>
			fold && fold.start !== null && fold.end !== null && fold.start <= t && t <= fold.end);
		const fold = covering && covering.fold;

		return fold && least > (Number(fold.end) - Number(fold.start)) / fold.count * 10 ? covering : nearest;
	}
}
