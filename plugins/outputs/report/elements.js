// Making elements and labels. Names only ever become text nodes and attribute values, never markup.

/** @typedef {Record<string, string | number>} Attributes */

/** Drawings carry their own colours and font, so that a saved one looks the same. */
const COLOURS = {
    ink: "#1d2733",
    muted: "#5f6b79",
    grid: "#e6eaef",
    complete: "#27496d",
    flagged: "#e09f3e",
    unplaced: "#9aa4b0",
    cds: "#27496d",
    utr: "#9db7d1",
    reads: "#1b8577",
    depth: "#a9d6cf",
    rival: "#c47f17",
    rivalTint: "#fbeed8",
    doubtful: "#b23a48",
};
const FONT = {"font-family": "Helvetica, Arial, sans-serif", "font-size": 11, fill: COLOURS.muted};

/**
 * @template {Element} E
 * @param {E} element @param {Attributes} attributes @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.append(...children);
    return element;
}

/** @param {string} tag @param {Attributes} attributes @param {...(Node | string)} children */
function html(tag, attributes = {}, ...children) {
    return fill(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {...(Node | string)} children */
function svg(tag, attributes = {}, ...children) {
    return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `${FONT["font-size"]}px ${FONT["font-family"]}`;

/**
 * Of a label, with a little room.
 * @param {string} text
 */
function textWidth(text) {
    return ruler.measureText(text).width + 5;
}

/**
 * Cuts the middle out of a name that is too wide, since names tend to differ at their ends.
 * @param {string} name @param {number} width
 */
function shortened(name, width) {
    const letters = [...name];
    let text = name;
    for (let kept = 16; kept > 0 && textWidth(text) > width; --kept) {
        text = [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("");
    }
    return text;
}

/** Stretches of a line that are taken, so that what would collide can be left out or put on another line. */
class Occupancy {
    /** @type {Span[]} */
    taken = [];

    /** @param {number} begin @param {number} end @returns {boolean} Whether it was free. */
    take(begin, end) {
        if (this.taken.some(other => overlap(other, {begin, end}).length > 0)) return false;
        this.taken.push({begin, end});
        return true;
    }

    /** @param {number} middle @param {string} text */
    takeForLabel(middle, text) {
        return this.take(middle - textWidth(text) / 2, middle + textWidth(text) / 2);
    }
}

/** @param {number} width @param {number} height @param {string} description @param {SVGElement[]} children */
function picture(width, height, description, children) {
    const size = {width, height, viewBox: `0 0 ${width} ${height}`};
    return svg("svg", {...size, ...FONT, role: "img", "aria-label": description}, ...children);
}

/** @param {number} x @param {number} y @param {string} text @param {Attributes} attributes */
function label(x, y, text, attributes = {}) {
    return svg("text", {x, y, "text-anchor": "middle", ...attributes}, text);
}

/** @param {string} path @param {string} colour @param {Attributes} attributes */
function stroke(path, colour, attributes = {}) {
    return svg("path", {d: path, fill: "none", stroke: colour, ...attributes});
}

/** @param {string} tip @param {...SVGElement} children */
function withTip(tip, ...children) {
    return svg("g", {}, svg("title", {}, tip), ...children);
}

/** @param {string} name @param {string} type @param {string} text */
function download(name, type, text) {
    html("a", {href: `data:${type};charset=utf-8,${encodeURIComponent(text)}`, download: name}).click();
}

/**
 * Lets the keyboard reach what a click does.
 * @template {HTMLElement | SVGElement} E
 * @param {E} element @param {() => void} action
 */
function withKeys(element, action) {
    element.tabIndex = 0;
    element.onkeydown = event => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        action();
    };
    return element;
}

/** @param {string} id */
function byId(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

const formatCount = new Intl.NumberFormat("en-US").format;

const formatBriefly = new Intl.NumberFormat("en-US", {notation: "compact"}).format;

/** @param {number} count @param {string} noun */
function counted(count, noun, plural = `${noun}s`) {
    return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/**
 * Only the whole is shown as 100%.
 * @param {number} share
 */
function formatPercent(share) {
    return Number.isInteger(share) ? `${100 * share}%` : `${Math.min(100 * share, 99.9).toFixed(1)}%`;
}

/** @param {number} part @param {number} whole */
function formatShare(part, whole) {
    return whole === 0 ? "–" : formatPercent(part / whole);
}

/** @param {number} margin */
function formatMargin(margin) {
    return Number.isFinite(margin) ? margin.toFixed(1) : "∞";
}

/** @param {number} bases */
function formatLength(bases) {
    const power = Math.min(Math.floor(Math.log10(Math.max(bases, 1)) / 3), 3);
    return `${Number((bases / 1000 ** power).toPrecision(3))} ${["bp", "kb", "Mb", "Gb"][power]}`;
}

/** @param {Span} span */
function formatSpan({begin, end}) {
    return `${formatCount(begin + 1)}–${formatCount(end)}`;
}

/**
 * The least of 1, 2 and 5 times a power of ten that is at least `size`.
 * @param {number} size
 */
function roundStep(size) {
    const power = 10 ** Math.floor(Math.log10(size));
    return power * ([1, 2, 5].find(factor => factor * power >= size) ?? 10);
}

/**
 * The multiples of `step` from `low` to `high`.
 * @param {number} low @param {number} high @param {number} step
 */
function multiples(low, high, step) {
    const first = Math.ceil(low / step - 1e-9);
    const count = Math.floor(high / step + 1e-9) - first + 1;
    return Array.from({length: count}, (_, index) => Number(((first + index) * step).toPrecision(15)));
}
