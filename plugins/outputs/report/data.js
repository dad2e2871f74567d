// The run's data: as html.cpp packs it, and as the page uses it. Positions are 0-based and half-open.

/**
 * Packed positions count from the gene's start, and an infinite margin is null.
 * @typedef {[begin: number, end: number]} PackedSpan
 * @typedef {[begin: number, end: number, margin: number | null, reads: number, motif: string]} PackedIntron
 * @typedef {[begin: number, end: number, margin: number | null]} PackedRival
 * @typedef {[id: string, query: string, queryLength: number, rank: number, flags: string[], score: number,
 *     identity: number, coverage: number, span: PackedSpan, coding: PackedSpan, hasStart: number, hasStop: number,
 *     introns: PackedIntron[], rivals: PackedRival[]]} PackedModel
 * @typedef {[id: string, name: string, sequence: string, strand: string, begin: number, models: PackedModel[]]}
 *     PackedGene
 * @typedef {{version: string, sequenceCount: number, genomeLength: number, hasReads: boolean}} RunFacts
 * @typedef {RunFacts & {genes: PackedGene[], unplaced: [query: string, length: number, reason: string][]}} PackedRun
 */

/**
 * @typedef {{begin: number, end: number}} Span
 * @typedef {Span & {margin: number, reads: number, motif: string}} Intron
 * @typedef {Span & {margin: number}} Rival
 * @typedef {{id: string, name: string, sequence: string, strand: string, models: Model[]}} Gene
 * @typedef {Span & {id: string, gene: Gene, query: string, rank: number, flags: string[], score: number,
 *     identity: number, coverage: number, coding: Span, hasStart: boolean, hasStop: boolean, introns: Intron[],
 *     leastMargin: number, rivals: () => Rival[]}} Model
 * @typedef {{query: string, length: number, model?: Model, reason?: string}} Row A model, or an unplaced query.
 * @typedef {RunFacts & {geneCount: number, rows: Row[], best: Model[]}} Run
 * @typedef {{label: string, kind: "complete" | "flagged" | "unplaced", isPart: boolean, rows: Row[]}} Outcome
 */

/** Below this margin, in bits, an intron is shown as doubtful. */
const DOUBTFUL_MARGIN = 5;

/** @param {PackedModel} packed @param {Gene} gene @param {number} origin @returns {Row} */
function unpackModel(packed, gene, origin) {
    const [id, query, length, rank, flags, score, identity, coverage, span, coding, hasStart, hasStop] = packed;
    const introns = packed[12].map(([begin, end, margin, reads, motif]) => (
        {begin: origin + begin, end: origin + end, margin: margin ?? Infinity, reads, motif}));
    const model = {
        id, gene, query, rank, flags, score, identity, coverage, introns,
        begin: origin + span[0],
        end: origin + span[1],
        coding: {begin: origin + coding[0], end: origin + coding[1]},
        hasStart: hasStart !== 0,
        hasStop: hasStop !== 0,
        leastMargin: introns.reduce((least, intron) => Math.min(least, intron.margin), Infinity),
        rivals: () => packed[13]
            .map(([begin, end, margin]) => ({begin: origin + begin, end: origin + end, margin: margin ?? Infinity}))
            .sort((a, b) => a.margin - b.margin),
    };
    gene.models.push(model);
    return {query, length, model};
}

/** @param {PackedRun} packed @returns {Run} */
function unpackRun({genes, unplaced, ...facts}) {
    const rows = genes.flatMap(([id, name, sequence, strand, origin, models]) => {
        const gene = {id, name, sequence, strand, models: []};
        return models.map(model => unpackModel(model, gene, origin));
    });
    for (const [query, length, reason] of unplaced) rows.push({query, length, reason});
    const best = rows.flatMap(({model}) => model?.rank === 1 ? [model] : []);
    return {...facts, geneCount: genes.length, rows, best};
}

/** @param {Model} model @returns {Span[]} */
function exonsOf({begin, end, introns}) {
    const begins = [begin, ...introns.map(intron => intron.end)];
    return begins.map((exonBegin, index) => ({begin: exonBegin, end: introns[index]?.begin ?? end}));
}

/** @param {Span} a @param {Span} b @returns {Span[]} What they share: one span, or none. */
function overlap(a, b) {
    const begin = Math.max(a.begin, b.begin);
    const end = Math.min(a.end, b.end);
    return begin < end ? [{begin, end}] : [];
}

/** @param {Span[]} spans @returns {Span} */
function hull(spans) {
    return spans.reduce((a, b) => ({begin: Math.min(a.begin, b.begin), end: Math.max(a.end, b.end)}));
}

/** @param {string} flag */
function flagLabel(flag) {
    return flag.replace("inframe", "in-frame").replace("noncanonical", "non-canonical").replaceAll("_", " ");
}

/**
 * The queries by what became of them, with a part for each flag and each reason.
 * @param {Run} run @returns {Outcome[]}
 */
function outcomesOf(run) {
    /** @type {(label: string, kind: Outcome["kind"], rows: Row[], partsOf: (row: Row) => string[]) => Outcome[]} */
    const withParts = (label, kind, rows, partsOf) => {
        /** @type {Map<string, Outcome>} */
        const parts = new Map();
        for (const row of rows) {
            for (const part of partsOf(row)) {
                if (!parts.has(part)) parts.set(part, {label: part, kind, isPart: true, rows: []});
                parts.get(part)?.rows.push(row);
            }
        }
        const largestFirst = [...parts.values()].sort((a, b) => b.rows.length - a.rows.length);
        return [{label, kind, isPart: false, rows}, ...largestFirst];
    };
    const best = run.rows.filter(row => row.model?.rank === 1);
    /** @param {Row} row */
    const flags = row => row.model?.flags.map(flagLabel) ?? [];
    /** @type {(row: Row) => string[]} What follows a colon in a reason is particular to the query. */
    const reasons = row => row.reason?.split(": ", 1) ?? [];
    return [
        ...withParts("Complete", "complete", best.filter(row => flags(row).length === 0), flags),
        ...withParts("Flagged", "flagged", best.filter(row => flags(row).length > 0), flags),
        ...withParts("Unplaced", "unplaced", run.rows.filter(row => !row.model), reasons),
    ];
}
