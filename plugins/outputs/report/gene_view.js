// The chosen gene: its drawing, which zooms and saves, and the tables of its introns and rivals.

const LEAST_VIEW = 30;
const LEAST_DRAWING_WIDTH = 760;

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

class GeneView {
    /** @param {boolean} hasReads @param {(model: Model) => void} onChoice Of another model of the gene. */
    constructor(hasReads, onChoice) {
        this.hasReads = hasReads;
        this.onChoice = onChoice;
        /** @type {GeneDrawing | undefined} */
        this.drawing = undefined;
        byId("whole-gene").onclick = byId("drawing").ondblclick = () => this.show(this.drawing?.model);
        byId("save-drawing").onclick = () => this.save();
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
            `${formatLength(model.end - model.begin)} · score ${formatCount(Math.round(model.score))} bits`;
        this.draw(model, padded(hull([...gene.models, ...model.rivals()]), 0.015));
        byId("whole-gene").toggleAttribute("disabled", true);
        this.listIntrons(model);
        this.listRivals(model);
    }

    /** @param {Model} model */
    listIntrons(model) {
        const introns = model.gene.strand === "+" ? model.introns : [...model.introns].reverse();
        const titles = ["Intron", "Position", "Motif", "Length", "Margin", ...(this.hasReads ? ["Reads"] : [])];
        this.list("introns", model, introns, titles, (intron, index) => [
            String(index + 1), formatSpan(intron), intron.motif, formatCount(intron.end - intron.begin),
            marginElement(intron.margin), formatCount(intron.reads)]);
    }

    /** @param {Model} model */
    listRivals(model) {
        this.list("rivals", model, model.rivals(), ["Position", "Difference", "Length", "Margin"], rival => [
            formatSpan(rival), describeRival(rival, model), formatCount(rival.end - rival.begin),
            marginElement(rival.margin)]);
    }

    /** @param {Model} model @param {Span} view */
    draw(model, view) {
        const width = Math.max(byId("drawing").clientWidth, LEAST_DRAWING_WIDTH);
        this.drawing = new GeneDrawing(model, view, width, this.hasReads);
        byId("drawing").replaceChildren(this.drawing.element);
    }

    /** @param {Model} model @param {Span} view */
    zoom(model, view) {
        this.draw(model, view);
        byId("whole-gene").toggleAttribute("disabled", false);
    }

    /**
     * Fills a table whose rows zoom to their span. The columns from the length on are numbers.
     * @template {Span} S
     * @param {string} id @param {Model} model @param {S[]} spans @param {string[]} titles
     * @param {(span: S, index: number) => (Node | string)[]} cellsOf
     */
    list(id, model, spans, titles, cellsOf) {
        /** @type {(tag: string, cells: (Node | string)[]) => HTMLElement} */
        const line = (tag, cells) => html("tr", {}, ...titles.map((_, index) => (
            html(tag, index >= titles.indexOf("Length") ? {class: "number"} : {}, cells[index]))));
        const lines = spans.map((span, index) => (
            Object.assign(line("td", cellsOf(span, index)), {onclick: () => this.zoom(model, padded(span, 0.3))})));
        const content = [html("thead", {}, line("th", titles)), html("tbody", {}, ...lines)];
        const none = html("tr", {}, html("td", {class: "note"}, "None"));
        byId(id).replaceChildren(...(spans.length > 0 ? content : [none]));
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
        const xOf = event => Math.max(GUTTER, Math.min((event.clientX - frame.left) / frame.width, 1) * drawing.width);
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
        const href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
        html("a", {href, download: `${this.drawing.model.id}.svg`}).click();
    }
}
