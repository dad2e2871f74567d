// What the words in the search box find.

/**
 * @typedef {object} Searchable A row's words, in lower case.
 * @property {string[]} names What it is called.
 * @property {string[]} kinds What it has in common with many: its sequences, its support and its status.
 * @property {string} text All that is said of it.
 */

/** @type {WeakMap<Row, Searchable>} */
const searchables = new WeakMap();

/** @param {(string | undefined)[]} words */
function lowerCase(words) {
    return words.flatMap(word => word ? [word.toLowerCase()] : []);
}

/** @param {Row} row @returns {Searchable} */
function searchableOf(row) {
    const known = searchables.get(row);
    if (known) return known;
    const {name, model, reason, origin} = row;
    const evidence = model?.evidence;
    const names = lowerCase([name, model?.id, model?.gene.id, model?.gene.name]);
    const kinds = lowerCase([model?.gene.sequence, origin?.sequence, evidence?.support, fateOf(row)]);
    const rest = lowerCase([reason, origin?.type, origin?.note, model?.type, model?.gene.type.replace(/^gene$/, ""),
        model?.alignment?.file, evidence?.description, ...evidence?.supporters.map(([query]) => query) ?? [],
        ...flagsOf(row), ...model?.flags.filter(flag => flag !== "partial") ?? []]);
    const searchable = {names, kinds, text: [...names, ...kinds, ...rest].join(" ")};
    searchables.set(row, searchable);
    return searchable;
}

/**
 * Whether a row has the word, or overlaps it as a region of either genome.
 * @param {string} word @returns {(row: Row) => boolean}
 */
function wordMatcher(word) {
    const [, sequence, ...ends] = /^(.+):([\d,]+)(?:(?:[-–]|\.\.)([\d,]+))?$/.exec(word) ?? [];
    const [first, last] = ends.filter(end => end).map(end => Number(end.replaceAll(",", "")));
    const region = {begin: first - 1, end: last ?? first};
    /** @type {(name: string, span: Span) => boolean} */
    const isThere = (name, span) => name.toLowerCase() === sequence && overlap(span, region).length > 0;
    return row => searchableOf(row).text.includes(word) || (sequence !== undefined && (
        (row.model !== undefined && isThere(row.model.gene.sequence, row.model)) ||
        (row.origin !== undefined && isThere(row.origin.sequence, row.origin))));
}

class Search {
    /** @param {string} text */
    constructor(text) {
        this.phrase = text.trim().toLowerCase().replace(/\s+/g, " ");
    }

    /** @param {Row} row */
    isNameOf(row) {
        return this.phrase !== "" && searchableOf(row).names.includes(this.phrase);
    }

    /**
     * The rows that match each word. A kind is not sought within other words, or the sequence "I" would find all.
     * @param {Row[]} rows
     */
    among(rows) {
        if (this.phrase === "") return rows;
        /** @param {Row} row */
        const isOfKind = row => searchableOf(row).kinds.includes(this.phrase);
        if (rows.some(isOfKind)) return rows.filter(row => isOfKind(row) || this.isNameOf(row));
        const matchers = this.phrase.split(" ").map(wordMatcher);
        return rows.filter(row => matchers.every(matches => matches(row)));
    }
}
