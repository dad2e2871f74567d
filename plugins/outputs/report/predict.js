// The page of `predict` and `finish`: what supports the genes, how sure and how long they are, the doubtful ones first.

/** Below this confidence a gene is likelier to have a fault than to be exactly right. */
const DOUBTFUL_CONFIDENCE = 0.5;

const SUPPORTS = [
    {support: "both", label: "Homology and reads", colour: COLOURS.complete},
    {support: "homology", label: "Homology", colour: COLOURS.complete},
    {support: "reads", label: "Reads", colour: COLOURS.reads},
    {support: "none", label: "Neither", colour: COLOURS.unplaced},
];

/** @param {Model} model */
function confidenceOf({evidence}) {
    return evidence && evidence.confidence >= 0 ? evidence.confidence : undefined;
}

/** @param {number} confidence */
function confidenceElement(confidence) {
    return html("span", confidence < DOUBTFUL_CONFIDENCE ? {class: "doubtful"} : {}, confidence.toFixed(2));
}

/** @param {Model} model */
function kindOf(model) {
    if (model.gene.type === "pseudogene") return "Pseudogenes";
    if (lengthOf(model.coding) === 0) return "Non-coding";
    return hasOpenEnd(model) ? "Open end" : "Complete";
}

/**
 * The share of each file's queries that align with the genome.
 * @param {Run} run
 */
function foundBars({files}) {
    const bars = files.map(([name, queries, placed]) => bar("div", {
        label: name, share: placed / Math.max(queries, 1), text: formatShare(placed, queries), colour: COLOURS.complete,
        tip: `${formatCount(placed)} of ${counted(queries, "query", "queries")}`,
    }));
    const none = html("p", {class: "note"}, "The run had no proteins or transcripts.");
    return figure("Found", "share of each file of queries", ...(bars.length > 0 ? bars : [none]));
}

/** @param {Run} run @returns {Column[]} */
function predictionColumns({hasReads}) {
    return [
        textColumn("Transcript", 9, row => row.name),
        locationColumn(22),
        exonColumn(),
        numberColumn("Residues", 6.5, model => proteinLength(model) || undefined, formatCount),
        numberColumn("Confidence", 8.5, confidenceOf, confidenceElement),
        textColumn("Support", 7.5, ({model}) => model?.evidence?.support),
        ...(hasReads ? [supportedIntronColumn()] : []),
        textColumn("Best query", 11, ({model}) => model?.evidence?.supporters[0]?.[0]),
        {
            ...textColumn("Description", hasReads ? 14 : 21, ({model}) => model?.evidence?.description),
            cell: ({model, reason}) => [reason ? `Left out: ${reason}` : model?.evidence?.description ?? ""],
        },
        flagColumn(9),
    ];
}

/** @param {Run} run @returns {Layout} */
function predictionLayout(run) {
    const genes = run.rows.filter(row => row.model?.isPrimary);
    /** @param {(model: Model) => boolean} test */
    const where = test => genes.filter(({model}) => model && test(model));
    const coding = modelsOf(where(model => lengthOf(model.coding) > 0));
    const supports = SUPPORTS.map(({support, label, colour}) => (
        {label, colour, facet: "support", rows: where(model => model.evidence?.support === support)}));
    const kinds = Object.entries({
        "Complete": COLOURS.complete,
        "Open end": COLOURS.flagged,
        "Non-coding": COLOURS.utr,
        "Pseudogenes": COLOURS.unplaced,
    }).map(([label, colour]) => ({label, colour, facet: "kind", rows: where(model => kindOf(model) === label)}));
    const confidences = coding.flatMap(model => confidenceOf(model) ?? []);
    const doubtful = where(model => (confidenceOf(model) ?? 1) < DOUBTFUL_CONFIDENCE);
    const judged = supports.reduce((sum, {rows}) => sum + rows.length, 0);
    const isPrediction = run.command === "predict" || judged > 0;
    const leftOut = run.leftOut.length > 0 ? leftOutGroups(run) : [];
    /** @type {[string, string][]} */
    const verdicts = [
        ["supported", formatShare(judged - supports[3].rows.length, judged)],
        ["doubtful", formatShare(doubtful.length, judged)],
    ];
    return {
        title: "gene set",
        subject: `${counted(run.rows.length, "transcript")} on`,
        totals: [
            ["genes", formatCount(genes.length)],
            ["coding", formatCount(coding.length)],
            ["of those complete", formatShare(kinds[0].rows.length, coding.length)],
            ...(isPrediction ? verdicts : []),
            ...intronTotals(run, modelsOf(genes)),
        ],
        plots: table => [
            ...(isPrediction ? [groupBars("Genes by support", supports, table)] : []),
            groupBars("Genes by kind", kinds, table),
            ...(run.command === "predict" ? [foundBars(run)] : []),
            ...(isPrediction ? [drawHistogram({
                title: "Confidence", counts: "of coding genes", axis: "chance of being exactly right",
                values: confidences, low: 0, high: 1, doubtfulBelow: DOUBTFUL_CONFIDENCE,
            })] : []),
            ...structurePlots(coding),
            ...(leftOut.length > 0 ? [groupBars("Candidates", leftOut, table)] : []),
        ],
        noun: "Genes",
        groups: [
            {label: "All genes", rows: genes},
            {label: "Doubtful", rows: doubtful},
            {label: "With several isoforms", rows: where(model => model.gene.models.length > 1)},
            ...supports,
            ...kinds,
            {label: "All transcripts", rows: run.rows},
            ...leftOut,
        ],
        columns: predictionColumns(run),
        order: "Confidence",
        help: `Confidence is the chance that a transcript is exactly right; below ${DOUBTFUL_CONFIDENCE} it is ` +
            "doubtful. A gene is counted and listed by its primary transcript. One with an open end lacks its " +
            "start or its stop codon.",
    };
}
