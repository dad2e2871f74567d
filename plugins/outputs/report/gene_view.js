// The chosen gene: its drawing, which zooms and saves, and the tables of its introns and of its rivals or evidence.

const LEAST_VIEW = 30;
const LEAST_DRAWING_WIDTH = 280;

/** @param {Span} span @param {number} share Of its length, on each side. @returns {Span} */
function padded({begin, end}, share) {
    const padding = Math.ceil(Math.max(share * (end - begin), (LEAST_VIEW - (end - begin)) / 2));
    return {begin: Math.max(0, Math.floor(begin) - padding), end: Math.ceil(end) + padding};
}

/**
 * How a rival differs from the exon that it overlaps most.
 * @param {Rival} rival @param {Model} model
 */
function describeRival(rival, model) {
    const forward = model.gene.strand === "+";
    const exons = forward ? exonsOf(model) : exonsOf(model).reverse();
    const shared = exons.map(exon => Math.min(exon.end, rival.end) - Math.max(exon.begin, rival.begin));
    const touched = shared.flatMap((bases, index) => bases > 0 ? [index] : []);
    if (touched.length === 0) return "a further exon";
    if (touched.length > 1) return `joins exons ${touched[0] + 1}–${touched[touched.length - 1] + 1}`;
    const exon = exons[touched[0]];
    const gains = [exon.begin - rival.begin, rival.end - exon.end];
    const changes = (forward ? gains : gains.reverse()).flatMap((gain, side) => (
        gain === 0 ? [] : [`${["5′", "3′"][side]} end ${gain > 0 ? "+" : "−"}${formatCount(Math.abs(gain))} bp`]));
    return [`exon ${touched[0] + 1}`, ...changes].join(", ");
}

/**
 * The words that tell most of a model.
 * @param {Model} model
 */
function headline(model) {
    const {evidence, gene: {origin}} = model;
    if (origin) return [origin.status, origin.note].filter(text => text);
    if (!evidence) return [`score ${formatCount(Math.round(model.score))} bits`];
    const confidence = confidenceOf(model)?.toFixed(2);
    const type = model.gene.type === "gene" ? model.type : model.gene.type;
    const verdict = model.gene.whyLeftOut && `left out: ${model.gene.whyLeftOut}`;
    return [verdict, type, confidence && `confidence ${confidence}`, evidence.description].filter(text => text);
}

/**
 * The columns from the length or the identity on are numbers.
 * @param {string} id @param {string[]} titles @param {{cells: (Node | string)[], onclick?: () => void}[]} rows
 */
function fillTable(id, titles, rows) {
    const firstNumber = titles.findIndex(title => title === "Length" || title === "Identity");
    /** @type {(tag: string, cells: (Node | string)[]) => HTMLElement} */
    const line = (tag, cells) => html("tr", {}, ...titles.map((_, index) => (
        html(tag, index >= firstNumber ? {class: "number"} : {}, cells[index]))));
    const lines = rows.map(({cells, onclick}) => (
        onclick ? withKeys(Object.assign(line("td", cells), {onclick}), onclick) : line("td", cells)));
    const content = [html("thead", {}, line("th", titles)), html("tbody", {}, ...lines)];
    byId(id).replaceChildren(...(rows.length > 0 ? content : [html("tr", {}, html("td", {class: "note"}, "None"))]));
}

class GeneView {
    /** @param {boolean} hasReads @param {(model: Model) => void} onChoice Of another model of the gene. */
    constructor(hasReads, onChoice) {
        this.hasReads = hasReads;
        this.onChoice = onChoice;
        /** @type {GeneDrawing | undefined} */
        this.drawing = undefined;
        byId("whole-gene").onclick = byId("drawing").ondblclick = () => this.show(this.drawing?.model);
        byId("save-drawing").onclick = () => this.save();
        byId("zoom-in").onclick = () => this.move(0, 0.5);
        byId("zoom-out").onclick = () => this.move(0, 2);
        byId("drawing").onkeydown = event => {
            const move = {ArrowLeft: [-0.25, 1], ArrowRight: [0.25, 1], "+": [0, 0.5], "-": [0, 2]}[event.key];
            if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
            event.preventDefault();
            byId("drawing").focus();
            this.move(move[0], move[1]);
        };
        byId("drawing").onpointerdown = event => this.drag(event);
        window.onresize = () => this.drawing && this.draw(this.drawing.model, this.drawing.view);
    }

    /** @param {Model | undefined} model */
    show(model) {
        byId("gene").hidden = !model;
        this.drawing = undefined;
        if (!model) return;
        const {gene} = model;
        byId("gene-title").textContent = gene.name || gene.id;
        byId("gene-place").textContent = `${model.id} · ${gene.sequence}:${formatSpan(model)} ${strandSign(gene)} · ` +
            [formatLength(lengthOf(model)), ...headline(model)].join(" · ");
        this.draw(model, padded(hull([gene, ...gene.models, ...model.rivals()]), 0.015));
        byId("whole-gene").toggleAttribute("disabled", true);
        this.listIntrons(model);
        if (model.alignment) this.listRivals(model);
        if (model.evidence) this.listSupporters(model.evidence);
        if (gene.origin) this.listOrigin(gene.origin, model);
    }

    /** @param {Model} model */
    listIntrons(model) {
        const introns = model.gene.strand === "+" ? model.introns : [...model.introns].reverse();
        const titles = ["Intron", "Position", "Motif", "Length"];
        if (model.alignment) titles.push("Margin");
        if (this.hasReads) titles.push("Reads");
        fillTable("introns", titles, introns.map((intron, index) => ({
            cells: [String(index + 1), formatSpan(intron), intron.motif, formatCount(lengthOf(intron)),
                ...(model.alignment ? [marginElement(intron.margin)] : []), formatCount(intron.reads)],
            onclick: () => this.zoom(model, padded(intron, 0.3)),
        })));
    }

    /** @param {Model} model */
    listRivals(model) {
        byId("more-title").textContent = "Rival exons";
        fillTable("more", ["Position", "Difference", "Length", "Margin"], model.rivals().map(rival => ({
            cells: [formatSpan(rival), describeRival(rival, model), formatCount(lengthOf(rival)),
                marginElement(rival.margin)],
            onclick: () => this.zoom(model, padded(rival, 0.3)),
        })));
    }

    /** @param {Evidence} evidence */
    listSupporters({supporters}) {
        byId("more-title").textContent = "Best queries behind it";
        fillTable("more", ["Query", "File", "Identity"], supporters.map(([name, file, identity]) => (
            {cells: [name, file, formatPercent(identity)]})));
    }

    /** @param {Origin} origin @param {Model} model */
    listOrigin(origin, model) {
        byId("more-title").textContent = "In the reference";
        fillTable("more", ["Gene", "Length", "Identity"], [{cells: [
            `${origin.sequence}:${formatSpan(origin)} ${strandSign(origin)}`, formatCount(lengthOf(origin)),
            formatPercent(model.identity)]}]);
    }

    /** @param {Model} model @param {Span} view */
    draw(model, view) {
        const width = Math.max(byId("drawing").clientWidth, LEAST_DRAWING_WIDTH);
        this.drawing = new GeneDrawing(model, view, width, this.hasReads);
        byId("drawing").replaceChildren(this.drawing.element);
        for (const lane of /** @type {NodeListOf<SVGElement>} */ (byId("drawing").querySelectorAll("[data-model]"))) {
            const other = model.gene.models.find(({id}) => id === lane.dataset.model) ?? model;
            withKeys(lane, () => [this.onChoice(other), byId("drawing").focus()]);
        }
    }

    /** @param {number} shift In widths of the view. @param {number} scale */
    move(shift, scale) {
        if (!this.drawing) return;
        const {model, view} = this.drawing;
        const half = lengthOf(view) * scale / 2;
        const middle = Math.max(half, view.begin + lengthOf(view) * (0.5 + shift));
        this.zoom(model, padded({begin: middle - half, end: middle + half}, 0));
    }

    /** @param {Model} model @param {Span} view */
    zoom(model, view) {
        this.draw(model, view);
        byId("whole-gene").toggleAttribute("disabled", false);
    }

    /**
     * A drag zooms to the stretch that it crosses; a click on another model chooses it.
     * @param {PointerEvent} press
     */
    drag(press) {
        const {drawing} = this;
        if (!drawing || press.button !== 0) return;
        const frame = drawing.element.getBoundingClientRect();
        /** @param {PointerEvent} event */
        const xOf = event => (
            Math.max(drawing.left, Math.min((event.clientX - frame.left) / frame.width, 1) * drawing.width));
        /** @param {PointerEvent} event */
        const crossed = event => [xOf(press), xOf(event)].sort((a, b) => a - b);
        const band = svg("rect", {height: drawing.y, fill: COLOURS.cds, opacity: 0.12});

        window.onpointermove = event => {
            const [left, right] = crossed(event);
            drawing.element.append(fill(band, {x: left, width: right - left}, []));
        };
        window.onpointerup = window.onpointercancel = event => {
            window.onpointermove = window.onpointerup = window.onpointercancel = null;
            band.remove();
            if (event.type === "pointercancel") return;
            const [left, right] = crossed(event);
            const id = /** @type {Element} */ (press.target).closest("[data-model]")?.getAttribute("data-model");
            const other = drawing.model.gene.models.find(model => model.id === id);
            if (right - left > 4) {
                this.zoom(drawing.model, padded({begin: drawing.positionAt(left), end: drawing.positionAt(right)}, 0));
            } else if (other) {
                this.onChoice(other);
            }
        };
    }

    save() {
        if (!this.drawing) return;
        const text = new XMLSerializer().serializeToString(this.drawing.element);
        download(`${this.drawing.model.id}.svg`, "image/svg+xml", text);
    }
}
