// What rows have in common, and the groups that they make.

/** @param {string} flag */
function flagLabel(flag) {
    return flag.replace("inframe", "in-frame").replace("noncanonical", "non-canonical").replaceAll("_", " ");
}

/**
 * A group, and after it its parts from the largest down. A row is in each part that it names.
 * @param {Group} group @param {(row: Row) => string[]} partsOf @returns {Group[]}
 */
function withParts(group, partsOf) {
    /** @type {Map<string, Group>} */
    const parts = new Map();
    for (const row of group.rows) {
        for (const label of partsOf(row)) {
            if (!parts.has(label)) {
                parts.set(label, {label, colour: group.colour, isPart: true, facet: `of ${group.label}`, rows: []});
            }
            parts.get(label)?.rows.push(row);
        }
    }
    return [group, ...[...parts.values()].sort((a, b) => b.rows.length - a.rows.length)];
}

/** @param {string} facet @param {Group[]} groups No row is in two of them, but for their parts. @returns {Group[]} */
function asFacet(facet, groups) {
    return groups.map(group => ({facet, ...group}));
}

/** @param {Run} run */
function leftOutGroups(run) {
    return withParts({label: "Left out", colour: COLOURS.unplaced, rows: run.leftOut}, reasonsOf);
}

/** @param {Model} model */
function hasOpenEnd(model) {
    return lengthOf(model.coding) > 0 && !(model.hasStart && model.hasStop);
}

/**
 * The flag "partial" has two causes. Here the word is kept for one: that some of the query is missing.
 * @param {Row} row
 */
function flagsOf({model}) {
    return model?.flags.map(flag => flag === "partial" && hasOpenEnd(model) ? "open end" : flagLabel(flag)) ?? [];
}

/**
 * What became of it, if there is more to say than that it is a gene.
 * @param {Row} row
 */
function fateOf({model, origin, reason}) {
    if (!model) return origin ? "not lifted" : "unplaced";
    return reason === undefined ? origin?.status : "left out";
}

/** @param {Row} row */
function reasonsOf({reason}) {
    return reason === undefined ? [] : [fixedPhrase(reason)];
}
