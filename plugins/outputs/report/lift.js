// The page of `dulse lift`: how each gene of the reference fared and where it went, the damaged ones first.

/** From the worst to the best. */
const STATUS_COLOURS = new Map([
    ["broken", COLOURS.doubtful],
    ["partial", COLOURS.flagged],
    ["not lifted", COLOURS.unplaced],
    ["mended", COLOURS.reads],
    ["intact", COLOURS.complete],
    ["added", COLOURS.utr],
]);

/** The reasons of a line that describes the reference's assembly, such as a gap, and of a part of a lifted gene. */
const NOT_A_GENE = "not a gene";
const PART_LOST = "part lost";

/** @param {Row} row A model without an origin was predicted. */
function statusOf(row) {
    return fateOf(row) ?? "added";
}

/** @param {Row} row */
function isLostLine({origin}) {
    return origin?.status === NOT_A_GENE || origin?.status === PART_LOST;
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
            plain: ({origin}) => origin && `${origin.sequence}:${origin.begin + 1}-${origin.end}`,
        },
        locationColumn(21),
        {
            title: "Status", width: 6.5,
            plain: statusOf,
            key: row => isLostLine(row) ? undefined
                : statuses.indexOf(statusOf(row)) + (row.origin?.proteinIdentity ?? 1) / 2,
            cell: row => [html("span", statusOf(row) === "broken" ? {class: "doubtful"} : {}, statusOf(row))],
        },
        numberColumn("Coverage", 7, model => model.coverage, formatPercent),
        numberColumn("Protein identity", 10.5, model => model.gene.origin?.proteinIdentity, formatPercent),
        {...textColumn("Note", 13.5, ({origin}) => origin?.note), wraps: true},
    ];
}

/** @param {Run} run @returns {Layout} */
function liftLayout(run) {
    const features = run.rows.filter(({model}) => model?.isPrimary ?? true);
    const genes = features.filter(row => row.origin && !row.origin.isCopy && !isLostLine(row));
    const added = features.filter(row => !row.origin);
    const copies = features.filter(({origin}) => origin?.isCopy);
    const lifted = modelsOf(genes);
    const identities = lifted.flatMap(({gene}) => gene.origin?.proteinIdentity ?? []);
    /** @param {string} status */
    const having = status => genes.filter(row => statusOf(row) === status);
    const statuses = ["intact", "mended", "partial", "broken", "not lifted"];
    const outcomes = asFacet("status", statuses.flatMap(status => withParts(
        {label: status[0].toUpperCase() + status.slice(1), colour: STATUS_COLOURS.get(status), rows: having(status)},
        reasonsOf)));
    /** @type {[string, string][]} */
    const extras = [["extra copies", formatCount(copies.length)], ["genes added", formatCount(added.length)]];
    return {
        title: "lift-over",
        subject: `${counted(genes.length, "gene")} of the reference onto`,
        totals: [
            ["genes lifted", formatCount(lifted.length)],
            ["intact", formatShare(having("intact").length, genes.length)],
            ["mended", formatShare(having("mended").length, genes.length)],
            ["partial or broken", formatShare(having("partial").length + having("broken").length, genes.length)],
            ["not lifted", formatShare(having("not lifted").length, genes.length)],
            ...extras.filter(([, count]) => count !== "0"),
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
            {label: "Added genes", rows: added},
            {label: "Lost parts of lifted genes", rows: features.filter(({origin}) => origin?.status === PART_LOST)},
            {label: "All transcripts", rows: run.rows},
        ],
        columns: liftColumns(),
        order: "Status",
        help: "A gene is counted and listed by its primary transcript. Of a partial one, much is missing.",
    };
}
