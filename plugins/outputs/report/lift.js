// The page of `dulse lift`: how each gene of the reference fared and where it went, the damaged ones first.

/** From the worst to the best. */
const STATUS_COLOURS = new Map([
    ["broken", COLOURS.doubtful],
    ["partial", COLOURS.flagged],
    ["not lifted", COLOURS.unplaced],
    ["mended", COLOURS.reads],
    ["intact", COLOURS.complete],
]);

/** The reason of a line that describes the reference's assembly, such as a chromosome or a gap. */
const NOT_A_GENE = "not a gene";

/** @param {Row} row */
function statusOf({model, origin}) {
    return model && origin ? origin.status : "not lifted";
}

/** @returns {Column[]} */
function liftColumns() {
    const statuses = [...STATUS_COLOURS.keys()];
    return [
        textColumn("Gene", 15, ({model, name}) => model?.gene.id ?? name),
        textColumn("Type", 7.5, ({origin}) => origin?.type),
        {
            ...textColumn("In the reference", 19, ({origin}) => origin && `${origin.sequence}:${formatSpan(origin)}`),
            key: ({origin}) => origin && `${origin.sequence} ${origin.begin}`,
        },
        locationColumn(21),
        {
            title: "Status", width: 6.5,
            key: row => row.origin?.status === NOT_A_GENE ? undefined
                : statuses.indexOf(statusOf(row)) + (row.origin?.proteinIdentity ?? 1) / 2,
            cell: row => [html("span", statusOf(row) === "broken" ? {class: "doubtful"} : {}, statusOf(row))],
        },
        numberColumn("Coverage", 7, model => model.coverage, formatPercent),
        numberColumn("Protein identity", 10.5, model => model.gene.origin?.proteinIdentity, formatPercent),
        textColumn("Note", 13.5, ({origin}) => origin?.note),
    ];
}

/** @param {Run} run @returns {Layout} */
function liftLayout(run) {
    const features = run.rows.filter(({model}) => model?.isPrimary ?? true);
    const genes = features.filter(({origin}) => !origin?.isCopy && origin?.status !== NOT_A_GENE);
    const copies = features.filter(({origin}) => origin?.isCopy);
    const lifted = modelsOf(genes);
    const identities = lifted.flatMap(({gene}) => gene.origin?.proteinIdentity ?? []);
    /** @param {string} status */
    const having = status => genes.filter(row => statusOf(row) === status);
    const outcomes = ["intact", "mended", "partial", "broken", "not lifted"].flatMap(status => withParts(
        {label: status[0].toUpperCase() + status.slice(1), colour: STATUS_COLOURS.get(status), rows: having(status)},
        reasonsOf));
    /** @type {[string, string][]} */
    const copyTotals = copies.length > 0 ? [["extra copies", formatCount(copies.length)]] : [];
    return {
        title: "lift-over",
        subject: `${counted(genes.length, "gene")} of the reference onto`,
        totals: [
            ["genes lifted", formatCount(lifted.length)],
            ["intact", formatShare(having("intact").length, genes.length)],
            ["mended", formatShare(having("mended").length, genes.length)],
            ["partial or broken", formatShare(having("partial").length + having("broken").length, genes.length)],
            ["not lifted", formatShare(having("not lifted").length, genes.length)],
            ...copyTotals,
        ],
        plots: table => [
            drawSynteny(run, [...genes, ...copies], model => table.reveal(model)),
            groupBars("Genes by status", outcomes, table),
            drawHistogram({
                title: "Protein identity", counts: "with the reference", axis: "identity (%)",
                ...percentScale(identities.map(share => 100 * share)),
            }),
            ...structurePlots(lifted.filter(model => lengthOf(model.coding) > 0)).slice(-2),
        ],
        noun: "Genes",
        groups: [
            {label: "All genes and features", rows: features},
            ...outcomes,
            {label: "Extra copies", rows: copies},
            {label: "All transcripts", rows: run.rows},
        ],
        columns: liftColumns(),
        order: "Status",
        help: "A gene is counted and listed by its primary transcript.",
    };
}
