// Where the genes went: a dot for each, at its place in the reference and in the target.

const LABEL_SPACING = 11;

/** Sequences laid end to end along a side of the plot. */
class SequenceAxis {
    /** @param {[name: string, length: number][]} sequences @param {number} from @param {number} to In pixels. */
    constructor(sequences, from, to) {
        const scale = (to - from) / Math.max(1, sequences.reduce((sum, [, length]) => sum + length, 0));
        let next = from;
        this.scale = scale;
        this.stretches = new Map(sequences.map(([name, length]) => [name, {from: next, to: next += scale * length}]));
    }

    /** @param {Span & {sequence: string}} place */
    pixel({sequence, begin, end}) {
        return (this.stretches.get(sequence)?.from ?? 0) + this.scale * (begin + end) / 2;
    }

    /** Those that have room for a line between them. */
    wide() {
        return [...this.stretches].filter(([, {from, to}]) => Math.abs(to - from) >= 4);
    }

    /**
     * Where the names stand: near their sequences' middles, but apart. If not all fit, the longest sequences' do.
     * @param {number} low @param {number} high
     */
    labels(low, high) {
        const places = [...this.stretches]
            .map(([name, {from, to}]) => ({name, size: Math.abs(to - from), middle: (from + to) / 2, at: 0}))
            .sort((a, b) => b.size - a.size)
            .slice(0, Math.floor((high - low) / LABEL_SPACING))
            .sort((a, b) => a.middle - b.middle);
        let bound = low;
        for (const place of places) bound = (place.at = Math.max(place.middle, bound)) + LABEL_SPACING;
        bound = high;
        for (const place of [...places].reverse()) bound = (place.at = Math.min(place.at, bound)) - LABEL_SPACING;
        return places;
    }
}

/**
 * The reference's sequences in the order of their middle genes in the target, so that a plain lift is a diagonal.
 * @param {Run} run @param {Row[]} rows @param {SequenceAxis} target @returns {[string, number][]}
 */
function referenceSequences(run, rows, target) {
    const lengths = new Map(run.referenceLengths);
    /** @type {Map<string, number[]>} */
    const places = new Map();
    for (const {model, origin} of rows) {
        if (!origin) continue;
        lengths.set(origin.sequence, Math.max(lengths.get(origin.sequence) ?? 0, origin.end));
        if (!places.has(origin.sequence)) places.set(origin.sequence, []);
        if (model) places.get(origin.sequence)?.push(target.pixel(model.gene));
    }
    // Pixels count downwards, and a sequence of which nothing was lifted comes last.
    const middles = new Map([...places].map(([name, pixels]) => [name, quantile(pixels, 0.5)]));
    return [...lengths].sort(([a], [b]) => (middles.get(b) ?? 0) - (middles.get(a) ?? 0));
}

/** @param {Run} run @param {Row[]} rows @param {(model: Model) => void} choose */
function drawSynteny(run, rows, choose) {
    const [width, height, left, right, top, bottom, lost] = [572, 416, 88, 566, 4, 292, 304];
    const target = new SequenceAxis(run.lengths, bottom, top);
    const reference = new SequenceAxis(referenceSequences(run, rows, target), left, right);
    const dots = rows.flatMap(row => row.origin
        ? [{row, x: reference.pixel(row.origin), y: row.model ? target.pixel(row.model.gene) : lost}] : []);

    // Genes share pixels, so the size of the drawing is bounded. The damaged ones lie on top.
    const layers = ["mended", "intact", "not lifted", "partial", "broken"].map(status => {
        const marks = dots.filter(({row}) => statusOf(row) === status)
            .map(({x, y}) => `M${Math.round(x)},${Math.round(y)}h0`);
        const pen = {"data-status": status, "stroke-width": 3, "stroke-linecap": "round"};
        return stroke([...new Set(marks)].join(""), STATUS_COLOURS.get(status) ?? COLOURS.ink, pen);
    });
    const columns = [
        ...reference.wide().map(([, {to}]) => stroke(`M${to},${top}V${bottom}`, COLOURS.grid)),
        ...reference.labels(left, right).map(({name, middle, at}) => withTip(name,
            stroke(`M${middle},${lost + 4}L${at},${lost + 11}`, COLOURS.muted),
            label(0, 4, shortened(name, 84),
                {class: "reference", "text-anchor": "end", transform: `translate(${at} ${lost + 13}) rotate(-90)`}))),
    ];
    const lines = [
        ...target.wide().map(([, {to}]) => stroke(`M${left},${to}H${right}`, COLOURS.grid)),
        ...target.labels(top + 2, bottom).map(({name, middle, at}) => withTip(name,
            stroke(`M${left},${middle}L${left - 6},${at}`, COLOURS.muted),
            label(left - 8, at + 4, shortened(name, left - 7), {"text-anchor": "end"}))),
    ];
    const frame = [
        stroke(`M${left},${top}V${bottom}H${right}`, COLOURS.muted),
        label(left - 5, lost + 4, "not lifted", {"text-anchor": "end"}),
        label((left + right) / 2, height - 4, "place in the reference"),
    ];
    const plot = picture(width, height, "Each gene's place in the reference and in the target",
        [...columns, ...lines, ...frame, ...layers]);
    plot.onclick = event => {
        const box = plot.getBoundingClientRect();
        const [x, y] = [event.clientX - box.left, event.clientY - box.top].map(offset => offset * width / box.width);
        let [nearest, least] = [/** @type {Model | undefined} */ (undefined), 10];
        for (const dot of dots) {
            const distance = Math.hypot(dot.x - x, dot.y - y);
            if (dot.row.model && distance < least) [nearest, least] = [dot.row.model, distance];
        }
        if (nearest) choose(nearest);
    };
    const note = "target against reference, coloured by status; click a dot";
    return Object.assign(figure("Where the genes went", note, html("div", {class: "scroll"}, plot)), {id: "synteny"});
}
