// Which rows are listed, and in what order. All that decides it is a `Choice`, which the page's address also holds.

/**
 * @typedef {object} Choice
 * @property {string} search
 * @property {Group[]} filters
 * @property {Column} column To sort by.
 * @property {number} direction 1 or -1
 */

/**
 * Filters of one facet widen each other, as two statuses do. Those of different facets narrow each other.
 * @param {Row[]} rows @param {Group[]} filters
 */
function filtered(rows, filters) {
    /** @type {Map<string, Set<Row>>} */
    const facets = new Map();
    for (const {label, facet = label, rows: members} of filters) {
        facets.set(facet, new Set([...facets.get(facet) ?? [], ...members]));
    }
    const sets = [...facets.values()];
    return rows.filter(row => sets.every(set => set.has(row)));
}

/**
 * A row with the very name that is sought comes first, even one that the table does not open with.
 * @param {Row[]} all @param {Row[]} usual @param {Choice} choice
 */
function listed(all, usual, {search: text, filters, column, direction}) {
    const search = new Search(text);
    let rows = search.among(filters.length > 0 ? filtered(all, filters) : usual);
    if (filters.length === 0 && !rows.some(row => search.isNameOf(row))) {
        rows = [...all.filter(row => search.isNameOf(row)), ...rows];
    }
    const compareNames = new Intl.Collator("en", {numeric: true}).compare;
    const keyed = rows.map((row, index) => ({row, key: column.key(row, index), isNamed: search.isNameOf(row)}));
    keyed.sort(({key: a, isNamed: aIsNamed}, {key: b, isNamed: bIsNamed}) => {
        if (aIsNamed !== bIsNamed) return aIsNamed ? -1 : 1;
        if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
        if (typeof a === "string" && typeof b === "string") return direction * compareNames(a, b);
        return direction * (Number(a > b) - Number(a < b));
    });
    return keyed.map(({row}) => row);
}

/**
 * With tabs. An apostrophe keeps a spreadsheet from taking a text for a formula.
 * @param {Row[]} rows @param {Column[]} columns
 */
function tableText(rows, columns) {
    /** @param {string | number | undefined} value */
    const cell = value => typeof value === "string" ? value.replace(/\s/g, " ").replace(/^[=+\-@"']/, "'$&")
        : String(value ?? "");
    const hasReasons = rows.some(row => row.reason !== undefined);
    const titles = [...columns.map(column => column.title), ...(hasReasons ? ["Reason"] : [])];
    const lines = rows.map((row, index) => [
        ...columns.map(column => column.plain ? column.plain(row) : column.key(row, index)),
        ...(hasReasons ? [row.reason] : [])]);
    return [titles, ...lines].map(values => `${values.map(cell).join("\t")}\n`).join("");
}
