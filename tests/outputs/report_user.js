// What a reader does with the report, for the scripts in report.cpp. They answer with `say`.

const said = document.body.appendChild(Object.assign(document.createElement("pre"), {id: "said"}));
const say = (...values) => said.append(encodeURIComponent(`${values.join(" | ")}\n`));
window.addEventListener("error", event => say("error", event.message));
document.addEventListener("securitypolicyviolation", event => say("tried to load", event.blockedURI));

const all = selector => [...document.querySelectorAll(selector)];
const texts = selector => all(selector).map(element => element.textContent).join(";");
const queries = () => texts("#models td:first-child");
const click = (selector, text = "") => all(selector).find(element => element.textContent.startsWith(text)).click();

/** Only what can take the focus hears a key. */
function press(key, selector = "#models") {
    all(selector)[0].focus();
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", {key}));
}

function choose(selector, value) {
    Object.assign(all(selector)[0], {value}).dispatchEvent(new Event("change"));
}

/** Whether any two labels lie over each other by more than the room around their letters. */
function collide(selector) {
    const boxes = all(selector).map(element => element.getBoundingClientRect());
    return boxes.some((a, index) => boxes.slice(0, index).some(b => (
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 3 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3)));
}

function search(text) {
    Object.assign(all("#search")[0], {value: text}).dispatchEvent(new Event("input"));
}

/** Presses at an element's left edge, and lets go at that edge or at its right one. */
function point(element, across) {
    const {left, right} = element.getBoundingClientRect();
    element.dispatchEvent(new PointerEvent("pointerdown", {clientX: left, bubbles: true}));
    element.dispatchEvent(new PointerEvent("pointerup", {clientX: across ? right : left, bubbles: true}));
}

/** Where shapes lie, in bases from 0, as measured against the drawing's own axis. */
function measure(selector) {
    const [a, b] = all("#drawing > svg > text").slice(0, 2).map(tick => (
        {x: Number(tick.getAttribute("x")), position: Number(tick.textContent.replaceAll(",", "")) - 0.5}));
    const position = x => Math.round(a.position + (x - a.x) * (b.position - a.position) / (b.x - a.x));
    const boxes = all(`#drawing ${selector}`).map(shape => shape.getBBox());
    return boxes.map(({x, width}) => `${position(x)}-${position(x + width)}`).join(";");
}
