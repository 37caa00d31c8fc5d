/* Elements and numbers. Text only ever becomes text nodes: nothing here parses markup. */

/** @typedef {Node | string | null | undefined | false} Child What is false is skipped. */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {T}
 */
function fill(element, attributes, children) {
	for (const [name, value] of Object.entries(attributes))
		element.setAttribute(name, String(value));
	for (const child of children) {
		if (child)
			element.append(child);
	}
	return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function html(tag, attributes = {}, ...children) {
	return fill(document.createElement(tag), attributes, children);
}

/* The namespace is taken from the parser, so that the page holds no web address at all. */
const SVG_NAMESPACE = byId("no-drawing").namespaceURI;

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {SVGElement}
 */
function svg(tag, attributes = {}, ...children) {
	const element = /** @type {SVGElement} */ (document.createElementNS(SVG_NAMESPACE, tag));

	return fill(element, attributes, children);
}

/** @param {string} id @returns {HTMLElement} */
function byId(id) {
	return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} label @param {() => void} action @param {Attributes} attributes */
function button(label, action, attributes = {}) {
	const element = html("button", { type: "button", title: attributes["aria-label"] || "", ...attributes }, label);

	element.addEventListener("click", action);
	return element;
}

/** @param {string} text */
function remark(text) {
	return html("p", { class: "faint" }, text);
}

/**
 * Names and values; those without a value are dropped.
 * @param {[string, Child][]} fields
 */
function fieldList(fields) {
	return html("dl", {}, ...fields.flatMap(([name, value]) =>
		value ? [html("dt", {}, name), html("dd", {}, value)] : []));
}

/** @param {number} value @param {number} low @param {number} high */
function clamp(value, low, high) {
	return Math.max(low, Math.min(high, value));
}

/** @param {number} count */
function grouped(count) {
	return count.toLocaleString("en-US");
}

/**
 * "1,200 rows"
 * @param {number} count @param {string} noun
 */
function counted(count, noun) {
	return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} text */
function capitalised(text) {
	return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * The largest unit that fits, and its length.
 * @param {number} ns @returns {[string, number]}
 */
function unitFor(ns) {
	/** @type {[string, number][]} */
	const units = [["s", 1e9], ["ms", 1e6], ["µs", 1e3], ["ns", 1], ["ps", 1e-3]];

	return units.find(([, size]) => Math.abs(ns) >= size) || ["ns", 1];
}

/**
 * "136.4 ns"
 * @param {number} ns @param {number} digits
 */
function duration(ns, digits = 4) {
	const [unit, size] = unitFor(ns);

	return `${Number((ns / size).toPrecision(digits))} ${unit}`;
}

/**
 * A point in time in ms, as decode and check print it.
 * @param {number} ns
 */
function milliseconds(ns) {
	return (Math.trunc(ns) / 1e6).toFixed(6);
}

/** @param {string} base64 */
function bytesOf(base64) {
	return Array.from(atob(base64), (character) => character.charCodeAt(0));
}

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, "0"));

/**
 * "39 05 00"
 * @param {number[]} bytes
 */
function hex(bytes) {
	return bytes.map((byte) => HEX_BYTES[byte]).join(" ");
}
