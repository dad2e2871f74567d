// The columns that the tables of several commands have.

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {number} width In percent.
 * @property {boolean} [isNumber]
 * @property {(row: Row, index: number) => string | number | undefined} key To sort by; rows without one come last.
 * @property {(row: Row) => (Node | string)[]} cell
 * @property {(row: Row) => string | undefined} [plain] For a saved table, if that is not the key.
 * @property {boolean} [wraps]
 */

/** @param {number} margin */
function marginElement(margin) {
    return html("span", margin < DOUBTFUL_MARGIN ? {class: "doubtful"} : {}, formatMargin(margin));
}

/** @param {Model} model */
function supportedIntrons(model) {
    return model.introns.filter(intron => intron.reads > 0).length;
}

/** @param {string} title @param {number} width @param {(row: Row) => string | undefined} text @returns {Column} */
function textColumn(title, width, text) {
    return {title, width, key: row => text(row) || undefined, cell: row => [text(row) ?? ""]};
}

/**
 * @param {string} title @param {number} width @param {(model: Model) => number | undefined} value
 * @param {(value: number, model: Model) => Node | string} format @returns {Column}
 */
function numberColumn(title, width, value, format) {
    return {
        title, width,
        isNumber: true,
        key: ({model}) => model && value(model),
        cell: ({model}) => {
            const number = model && value(model);
            return model && number !== undefined ? [format(number, model)] : [];
        },
    };
}

/** @param {number} width @returns {Column} */
function locationColumn(width) {
    return {
        title: "Location", width,
        key: (row, index) => row.model && index,
        plain: ({model}) => model && `${model.gene.sequence}:${model.begin + 1}-${model.end}(${model.gene.strand})`,
        cell: ({model}) => model ? [`${model.gene.sequence}:${formatSpan(model)} ${strandSign(model.gene)}`] : [],
    };
}

function exonColumn() {
    return numberColumn("Exons", 5.5, model => model.introns.length + 1, formatCount);
}

function supportedIntronColumn() {
    return numberColumn("With reads", 7.5,
        model => model.introns.length === 0 ? undefined : supportedIntrons(model) / model.introns.length,
        (_, model) => `${supportedIntrons(model)} of ${model.introns.length}`);
}

/** @param {number} width @returns {Column} */
function flagColumn(width) {
    return {
        title: "Flags", width,
        key: row => flagsOf(row).join() || undefined,
        cell: row => flagsOf(row).map(flag => html("span", {class: "flag"}, flag)),
    };
}

/** @param {{strand?: string}} place */
function strandSign({strand}) {
    return {"+": "(+)", "-": "(−)"}[strand ?? ""] ?? "";
}
