// The page of `dulse annotate`: what became of the queries, and how well their best models fit.

/** @param {number[]} values */
function marginScale(values) {
    const nearlyMost = quantile(values.filter(Number.isFinite), 0.9);
    return {values, low: 0, high: [50, 100].find(high => high >= nearlyMost) ?? 250, doubtfulBelow: DOUBTFUL_MARGIN};
}

/** @param {Run} run @returns {Column[]} */
function alignmentColumns({hasReads, files}) {
    /** @param {Model} model */
    const leastMargin = model => model.introns.length === 0 ? undefined : model.alignment?.leastMargin;
    return [
        textColumn("Query", 16, row => row.name),
        {title: "Length", width: 6, isNumber: true, key: row => row.length, cell: row => [formatCount(row.length)]},
        ...(files.length > 1 ? [textColumn("File", 9, ({model}) => model?.alignment?.file)] : []),
        textColumn("Gene", 8, ({model}) => model && (model.gene.name || model.gene.id)),
        locationColumn(21),
        numberColumn("Rank", 5, model => model.alignment?.rank, formatCount),
        exonColumn(),
        numberColumn("Identity", 6.5, model => model.identity, formatPercent),
        numberColumn("Coverage", 7, model => model.coverage, formatPercent),
        numberColumn("Least margin", 9, leastMargin, marginElement),
        ...(hasReads ? [supportedIntronColumn()] : []),
        flagColumn(hasReads ? 12 : 16),
    ];
}

/** @param {Run} run @returns {Layout} */
function alignmentLayout(run) {
    const placed = run.rows.filter(row => row.model?.alignment?.rank === 1);
    const complete = placed.filter(row => flagsOf(row).length === 0);
    const flagged = placed.filter(row => flagsOf(row).length > 0);
    const unplaced = run.rows.filter(row => !row.model);
    const queries = placed.length + unplaced.length;
    const best = modelsOf(placed);
    const outcomes = asFacet("outcome", [
        {label: "Complete", colour: COLOURS.complete, rows: complete},
        ...withParts({label: "Flagged", colour: COLOURS.flagged, rows: flagged}, flagsOf),
        ...withParts({label: "Unplaced", colour: COLOURS.unplaced, rows: unplaced}, reasonsOf),
    ]);
    return {
        title: "gene annotation",
        subject: `${counted(queries, "query", "queries")} against`,
        totals: [
            ["genes", formatCount(run.geneCount)],
            ["queries placed", formatShare(placed.length, queries)],
            ["complete", formatShare(complete.length, queries)],
            ["flagged", formatShare(flagged.length, queries)],
            ...intronTotals(run, best),
        ],
        plots: table => [
            groupBars("Queries", outcomes, table),
            drawHistogram({
                title: "Identity", counts: "of best models", axis: "identity (%)",
                ...percentScale(best.map(model => 100 * model.identity)),
            }),
            drawHistogram({
                title: "Coverage", counts: "of best models", axis: "query aligned (%)",
                ...percentScale(best.map(model => 100 * model.coverage)),
            }),
            drawHistogram({
                title: "Margins", counts: "of their introns", axis: "margin (bits)",
                ...marginScale(best.flatMap(model => model.introns.map(intron => intron.margin))),
            }),
        ],
        noun: "Models",
        groups: [
            {label: "All models and unplaced queries", rows: run.rows},
            {label: "Best models", rows: placed},
            {label: "Further models", rows: run.rows.filter(row => (row.model?.alignment?.rank ?? 1) > 1)},
            ...outcomes,
        ],
        columns: alignmentColumns(run),
        order: "Location",
        help: "An intron's margin says how much worse, in bits, the best chain of exons without it scores. A rival's " +
            "says how much worse the best chain with it scores.",
    };
}
