// A gene to scale: the reads, the chosen model with its margins and rivals, and below it the gene's other models.

/** The tracks' names stand to their left, or above them if the drawing is narrow. */
const GUTTER = 150;
const LEAST_WIDTH_WITH_GUTTER = 640;
const MOST_RIVAL_ROWS = 5;
const MOST_OTHER_MODELS = 12;

/** Draws its tracks from the top down. */
class GeneDrawing {
    /** @param {Model} model @param {Span} view @param {number} width @param {boolean} hasReads */
    constructor(model, view, width, hasReads) {
        this.model = model;
        this.view = view;
        this.width = width;
        this.left = width < LEAST_WIDTH_WITH_GUTTER ? 4 : GUTTER;
        this.basePixels = (width - this.left - 4) / (view.end - view.begin);
        this.y = 0;
        /** @type {SVGElement[]} */
        this.parts = [];

        const axis = this.drawAxis();
        const reads = model.gene.reads();
        if (reads) this.drawDepth(reads);
        if (hasReads) drawJunctions(this, reads?.junctions ?? []);
        this.drawModel(model, 18);
        if (model.alignment && model.introns.length > 0) this.drawMargins();
        this.drawRivals();
        this.drawOtherModels();
        const grid = this.ticks().map(position => (
            stroke(`M${this.x(position - 0.5)},${axis}V${this.y}`, COLOURS.grid)));
        this.drawLegend();
        this.element = picture(width, this.y, `The exons of ${model.id}, to scale`, [...grid, ...this.parts]);
        this.element.setAttribute("role", "group");
    }

    /**
     * Positions outside the view go to its edge.
     * @param {number} position
     */
    x(position) {
        const inView = Math.max(this.view.begin, Math.min(position, this.view.end));
        return this.left + Math.round(100 * this.basePixels * (inView - this.view.begin)) / 100;
    }

    /** @param {number} x */
    positionAt(x) {
        return this.view.begin + (x - this.left) / this.basePixels;
    }

    /** @template {Span} S @param {S[]} spans */
    visible(spans) {
        return spans.filter(span => overlap(span, this.view).length > 0);
    }

    /** @param {Span} span */
    middle(span) {
        return (this.x(span.begin) + this.x(span.end)) / 2;
    }

    /** @param {Span} span @param {number} y Of its middle. @param {number} height @param {Attributes} paint */
    box(span, y, height, paint) {
        const width = Math.max(this.x(span.end) - this.x(span.begin), 1);
        return svg("rect", {x: this.x(span.begin), y: y - height / 2, width, height, ...paint});
    }

    /**
     * Begins a track, which may move `y` down.
     * @param {string} name @param {number} middle Of the track, from its top. @param {Attributes} attributes
     */
    trackName(name, middle, attributes = {}) {
        const isBeside = this.left === GUTTER;
        const text = shortened(name, isBeside ? GUTTER - 12 : this.width);
        const y = isBeside ? this.y + middle + 4 : (this.y += 15) - 5;
        return withTip(name, label(0, y, text, {"text-anchor": "start", ...attributes}));
    }

    /** Round positions, counted from 1. */
    ticks() {
        return multiples(this.view.begin + 1, this.view.end, Math.max(1, roundStep(90 / this.basePixels)));
    }

    /** @returns {number} The height of its line. */
    drawAxis() {
        this.parts.push(this.trackName(this.model.gene.sequence, 16));
        const y = this.y + 22;
        this.parts.push(stroke(`M${this.left},${y}H${this.x(this.view.end)}`, COLOURS.muted));
        for (const position of this.ticks()) {
            const [x, text] = [this.x(position - 0.5), formatCount(position)];
            this.parts.push(stroke(`M${x},${y}v-4`, COLOURS.muted));
            if (Math.min(x, this.width - x) > textWidth(text) / 2) this.parts.push(label(x, y - 9, text));
        }
        this.y = y + 10;
        return y;
    }

    /** @param {Reads} reads */
    drawDepth({most, depths}) {
        const [gene, height] = [this.model.gene, 44];
        this.parts.push(this.trackName(`Coverage (0–${formatCount(Math.ceil(most))})`, height / 2));
        const foot = this.y + height;
        const steps = depths.map((depth, bin) => {
            const end = gene.begin + lengthOf(gene) * (bin + 1) / depths.length;
            return `V${foot - height * depth / (most || 1)}H${this.x(end)}`;
        });
        const outline = `M${this.x(gene.begin)},${foot}${steps.join("")}V${foot}z`;
        this.parts.push(svg("path", {class: "depth", d: outline, fill: COLOURS.depth}));
        this.y = foot + 4;
    }

    /** @param {Model} model @param {number} height Of the CDS. */
    drawModel(model, height) {
        const chosen = model === this.model;
        const reads = model.evidence?.reads ? ` (${counted(Math.round(model.evidence.reads), "read")})` : "";
        const name = this.trackName(nameOf(model) + reads, height / 2,
            chosen ? {fill: COLOURS.ink, "font-weight": "bold"} : {});
        const y = this.y + height / 2;
        const lane = svg("g", chosen ? {} : {"data-model": model.id, cursor: "pointer", role: "button"}, name);
        for (const intron of this.visible(model.introns)) lane.append(this.intronLine(intron, y, model));
        for (const exon of this.visible(exonsOf(model))) {
            const coding = this.visible(overlap(exon, model.coding));
            lane.append(withTip(`Exon ${formatSpan(exon)}, ${formatCount(exon.end - exon.begin)} bp`,
                this.box(exon, y, height * 0.55, {class: "exon", fill: COLOURS.utr}),
                ...coding.map(part => this.box(part, y, height, {class: "cds", fill: COLOURS.cds}))));
        }
        if (model.introns.length === 0) lane.append(stroke(this.arrowheads(model, y), "white"));
        if (chosen) lane.append(...this.codonMarks(y + height / 2 + 1));
        this.parts.push(lane);
        this.y += height + 8;
    }

    /**
     * A path of arrowheads that point the way of the gene.
     * @param {Span} span @param {number} y
     */
    arrowheads(span, y) {
        const [left, right] = [this.x(span.begin), this.x(span.end)];
        const way = this.model.gene.strand === "+" ? 3 : -3;
        const count = right - left < 12 || this.model.gene.strand === "." ? 0 : Math.ceil((right - left) / 56);
        return Array.from({length: count}, (_, index) => {
            const x = left + (right - left) * (index + 0.5) / count;
            return `M${x - way / 2},${y - 3}l${way},3l${-way},3`;
        }).join("");
    }

    /** @param {Intron} intron @param {number} y @param {Model} model */
    intronLine(intron, y, model) {
        const margin = model.alignment ? `, margin ${formatMargin(intron.margin)}` : "";
        const line = `M${this.x(intron.begin)},${y}H${this.x(intron.end)}`;
        return withTip(`Intron ${formatSpan(intron)}, ${intron.motif}${margin}`,
            stroke(line + this.arrowheads(intron, y), COLOURS.muted));
    }

    /** @param {number} y */
    codonMarks(y) {
        const {coding, hasStart, hasStop, gene} = this.model;
        const [start, stop] = gene.strand === "+" ? [coding.begin, coding.end] : [coding.end, coding.begin];
        /** @param {number} position */
        const inView = position => this.view.begin <= position && position <= this.view.end;
        return [
            ...(hasStart && inView(start) ? [withTip("Start codon", startMark(this.x(start), y))] : []),
            ...(hasStop && inView(stop) ? [withTip("Stop codon", stopMark(this.x(stop), y))] : []),
            ...this.model.lesions().filter(({position}) => inView(position)).map(({kind, position}) => (
                withTip(`A ${kind} at ${formatCount(position + 1)}`, lesionMark(this.x(position), y)))),
        ];
    }

    /** Where labels collide, the lesser margin is the one to show. */
    drawMargins() {
        const labels = new Occupancy();
        this.parts.push(this.trackName("Margin (bits)", 6));
        const y = this.y + 6;
        for (const intron of this.visible(this.model.introns).sort((a, b) => a.margin - b.margin)) {
            const text = formatMargin(intron.margin);
            const paint = intron.margin < DOUBTFUL_MARGIN ? {fill: COLOURS.doubtful, "font-weight": "bold"}
                : {fill: COLOURS.ink, "font-weight": "normal"};
            if (labels.takeForLabel(this.middle(intron), text)) {
                this.parts.push(label(this.middle(intron), y + 4, text, {class: "margin", ...paint}));
            }
        }
        this.y += 22;
    }

    /** The closest rivals get the top rows. What a rival has that the model lacks is filled in. */
    drawRivals() {
        const rivals = this.visible(this.model.rivals());
        if (rivals.length === 0) return;
        const {begin, end, introns} = this.model;
        const outsideExons = [{begin: -Infinity, end: begin}, ...introns, {begin: end, end: Infinity}];
        const rows = Array.from({length: MOST_RIVAL_ROWS}, () => new Occupancy());
        const paint = {class: "rival", fill: COLOURS.rivalTint, stroke: COLOURS.rival, "stroke-width": 0.7};
        const track = svg("g");
        for (const rival of rivals) {
            const [left, right, text] = [this.x(rival.begin), this.x(rival.end), formatMargin(rival.margin)];
            const room = textWidth(text);
            const labelLeft = right - left > 2 * room ? (left + right - room) / 2
                : right + room < this.width ? right : left - room;
            const [from, to] = [Math.min(left, labelLeft) - 2, Math.max(right, labelLeft + room) + 2];
            const row = rows.findIndex(line => line.take(from, to));
            if (row < 0) continue;
            const y = 6 + 15 * row;
            const extra = this.visible(outsideExons.flatMap(gap => overlap(gap, rival)));
            track.append(withTip(`Rival ${formatSpan(rival)}, ${text} bits worse`,
                this.box(rival, y, 11, paint),
                ...extra.map(part => this.box(part, y, 11, {fill: COLOURS.flagged})),
                label(labelLeft + room / 2, y + 3.5, text, {"font-size": 10, fill: COLOURS.ink})));
        }
        const shown = track.childElementCount;
        const name = shown === rivals.length ? "Rival exons" : `Rival exons (${shown} of ${rivals.length})`;
        this.parts.push(this.trackName(name, 6), fill(track, {transform: `translate(0 ${this.y})`}, []));
        this.y += 15 * rows.filter(row => row.taken.length > 0).length + 8;
    }

    drawOtherModels() {
        const others = this.model.gene.models.filter(model => model !== this.model);
        for (const model of others.slice(0, MOST_OTHER_MODELS)) this.drawModel(model, 10);
        if (others.length <= MOST_OTHER_MODELS) return;
        this.parts.push(this.trackName(`and ${formatCount(others.length - MOST_OTHER_MODELS)} more`, 4));
        this.y += 16;
    }

    drawLegend() {
        let y = this.y + 14;
        /** @type {(height: number, fill: string, outline?: string) => (x: number) => SVGElement} */
        const swatch = (height, fill, outline = "none") => x => svg("rect",
            {x: x - 7, y: y - height / 2, width: 14, height, fill, stroke: outline, "stroke-width": 0.7});
        /** @type {[string, (x: number) => SVGElement][]} */
        const keys = [
            ["CDS", swatch(11, COLOURS.cds)],
            ["Untranslated", swatch(7, COLOURS.utr)],
            ["Start", x => startMark(x + 2, y - 4)],
            ["Stop", x => stopMark(x + 2, y - 4)],
        ];
        if (this.model.alignment) {
            keys.push(["Rival exon", swatch(11, COLOURS.rivalTint, COLOURS.rival)],
                ["Bases that a rival adds", swatch(11, COLOURS.flagged)]);
        }
        if (this.model.gene.reads()) keys.push(["Junction of other reads", swatch(2, COLOURS.unplaced)]);
        if (this.model.lesions().length > 0) keys.push(["Frameshift or inner stop", x => lesionMark(x + 2, y - 4)]);
        let x = this.left + 7;
        for (const [name, key] of keys) {
            if (x + 12 + textWidth(name) > this.width) [x, y] = [this.left + 7, y + 17];
            this.parts.push(key(x), label(x + 12, y + 4, name, {"text-anchor": "start"}));
            x += textWidth(name) + 32;
        }
        this.y = y + 10;
    }
}

/** @param {number} x @param {number} top */
function startMark(x, top) {
    return svg("path", {d: `M${x},${top}l4,7h-8z`, fill: COLOURS.reads});
}

/** @param {number} x @param {number} top */
function stopMark(x, top) {
    return svg("path", {d: `M${x - 3},${top + 1}h6v6h-6z`, fill: COLOURS.doubtful});
}

/** @param {number} x @param {number} top */
function lesionMark(x, top) {
    return stroke(`M${x - 4},${top}l8,8m0,-8l-8,8`, COLOURS.doubtful, {class: "lesion", "stroke-width": 2});
}
