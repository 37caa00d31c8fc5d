/* A drawing against time that can be zoomed and moved, with mouse, touch or keyboard. */

/** @typedef {{from: number, to: number}} Stretch */

/**
 * @typedef {object} Scale The stretch in view, and where it lies in the drawing.
 * @property {number} from
 * @property {number} to
 * @property {number} left
 * @property {number} right
 * @property {(t: number) => number} x Held between left and right.
 */

/**
 * @typedef {object} Plot
 * @property {string} label
 * @property {Stretch} bounds
 * @property {Stretch} home
 * @property {number} shortest The view at the deepest zoom.
 * @property {number} left The room for the names of the rows.
 * @property {number} top Where the grid begins.
 * @property {number} bottom Where it ends, and the axis begins.
 * @property {boolean} isRelative Times count from a finding.
 * @property {(scale: Scale) => Child[]} draw
 * @property {Child[]} legend
 * @property {Child[]} [controls] Besides those for zooming.
 * @property {(t: number) => void} [pick] Called for a click, or for Enter with the view's middle.
 */

const AXIS_HEIGHT = 20;
const PRINT_WIDTH = 680;
const TICK_SPACING = 105;
const CHARACTER_WIDTH = 6.8;
const KEY_HINT = "Drag or ← → to move; Ctrl+wheel or + − to zoom";

/** @param {Scale} scale @param {Plot} plot @returns {Child[]} */
function drawAxis(scale, plot) {
	const rough = (scale.to - scale.from) * TICK_SPACING / (scale.right - scale.left);
	const decade = 10 ** Math.floor(Math.log10(rough));
	const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough * 0.8) || 10);
	const [unit, size] = unitFor(Math.max(Math.abs(scale.from), Math.abs(scale.to)) / 2);
	const decimals = clamp(Math.ceil(Math.log10(size / step) - 1e-6), 0, 12);
	const first = Math.ceil(scale.from / step);
	const labels = [];
	let lines = "";

	/* Counted, since adding a small step to a late time may not change it. */
	for (let i = 0; i < 100 && (first + i) * step <= scale.to; i++) {
		const t = (first + i) * step, x = scale.x(t);
		const sign = plot.isRelative && t > 0 ? "+" : "";
		const text = t === 0 ? "0" : `${sign}${(t / size).toFixed(decimals)} ${unit}`;

		lines += `M${Math.round(x) + 0.5} ${plot.top}V${plot.bottom + 3}`;
		if (x + text.length * CHARACTER_WIDTH / 2 < scale.right)
			labels.push(svg("text", { x, y: plot.bottom + 15, "text-anchor": "middle" }, text));
	}
	return [svg("path", { class: "grid", d: lines }), svg("g", { class: "axis" }, ...labels)];
}

/** @param {number} from @param {number} to @param {number} top @param {number} height */
function box(from, to, top, height) {
	return `M${from.toFixed(1)} ${top}H${to.toFixed(1)}v${height}H${from.toFixed(1)}z`;
}

class Zoomable {
	/** @param {Plot} plot */
	constructor(plot) {
		this.plot = plot;
		this.view = plot.home;
		this.width = 900;
		this.canvas = svg("svg", {
			class: "plot", tabindex: 0, role: "img", "aria-label": `${plot.label}. ${KEY_HINT}`,
		});
		this.element = html("figure", {}, this.canvas, html("div", { class: "controls" },
			html("span", { class: "faint grow" }, ...plot.legend),
			html("span", { class: "faint hint wide" }, KEY_HINT),
			...plot.controls || [],
			button("−", () => this.zoom(2), { "aria-label": "Zoom out" }),
			button("+", () => this.zoom(0.5), { "aria-label": "Zoom in" }),
			button("Reset", () => this.show(plot.home))));
		this.listenToKeys();
		this.listenToPointer();
		this.show(plot.home);
		/* Drawing changes the height, which an observer must not do to what it observes. */
		new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.element);
		window.addEventListener("beforeprint", () => this.fit(PRINT_WIDTH));
		window.addEventListener("afterprint", () => this.fit());
	}

	/** @param {number} width */
	fit(width = this.element.clientWidth) {
		if (width > 0 && width !== this.width) {
			this.width = width;
			this.show(this.view);
		}
	}

	/** @param {Stretch} wanted */
	show(wanted) {
		const { bounds, left, shortest, bottom } = this.plot;
		const span = Math.min(Math.max(wanted.to - wanted.from, shortest), bounds.to - bounds.from);
		const from = clamp((wanted.from + wanted.to - span) / 2, bounds.from, bounds.to - span);
		const right = Math.max(this.width - 4, left + 50);
		/** @type {Scale} */
		const scale = {
			from, to: from + span, left, right,
			x: (t) => left + clamp((t - from) / span, 0, 1) * (right - left),
		};

		this.view = { from, to: scale.to };
		this.canvas.replaceChildren();
		fill(this.canvas,
			{ viewBox: `0 0 ${this.width} ${bottom + AXIS_HEIGHT}`, "data-from": from, "data-to": scale.to },
			[...drawAxis(scale, this.plot), ...this.plot.draw(scale)]);
	}

	/** @param {number} factor @param {number} [pivot] The time that stays in its place. */
	zoom(factor, pivot = (this.view.from + this.view.to) / 2) {
		const { from, to } = this.view;
		const allowed = Math.max(factor, this.plot.shortest / (to - from));

		this.show({ from: pivot + (from - pivot) * allowed, to: pivot + (to - pivot) * allowed });
	}

	/** @param {number} distance */
	move(distance) {
		this.show({ from: this.view.from + distance, to: this.view.to + distance });
	}

	/** @param {MouseEvent} event */
	timeAt(event) {
		const x = event.clientX - this.canvas.getBoundingClientRect().left - this.plot.left;

		return this.view.from + x / (this.width - 4 - this.plot.left) * (this.view.to - this.view.from);
	}

	listenToKeys() {
		/** @type {Record<string, (() => void) | undefined>} */
		const actions = {
			"+": () => this.zoom(0.5),
			"=": () => this.zoom(0.5),
			"-": () => this.zoom(2),
			"0": () => this.show(this.plot.home),
			ArrowLeft: () => this.move((this.view.from - this.view.to) / 5),
			ArrowRight: () => this.move((this.view.to - this.view.from) / 5),
			Enter: () => this.plot.pick && this.plot.pick((this.view.from + this.view.to) / 2),
		};

		this.canvas.addEventListener("keydown", (event) => {
			const action = actions[event.key];

			if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
				event.preventDefault();
				action();
			}
		});
	}

	listenToPointer() {
		const canvas = this.canvas;
		let grabbed = 0, startX = 0, hasMoved = false;

		/* The wheel alone scrolls the page. A pinch on a touchpad arrives with Ctrl. */
		canvas.addEventListener("wheel", (event) => {
			if (event.ctrlKey || event.metaKey) {
				event.preventDefault();
				this.zoom(2 ** clamp(event.deltaY / 60, -1, 1), this.timeAt(event));
			}
		}, { passive: false });
		canvas.addEventListener("pointerdown", (event) => {
			canvas.setPointerCapture(event.pointerId);
			grabbed = this.timeAt(event);
			startX = event.clientX;
			hasMoved = false;
		});
		canvas.addEventListener("pointermove", (event) => {
			if (!canvas.hasPointerCapture(event.pointerId))
				return;
			hasMoved = hasMoved || Math.abs(event.clientX - startX) > 3;
			if (hasMoved)
				this.move(grabbed - this.timeAt(event));
		});
		canvas.addEventListener("pointerup", (event) => {
			if (!hasMoved && event.button === 0 && this.plot.pick)
				this.plot.pick(this.timeAt(event));
		});
	}
}
