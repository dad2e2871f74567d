// The run's data: as html.cpp packs it, and as the page uses it. Positions are 0-based and half-open.

/**
 * Packed positions count from the gene's start, and an infinite margin is null.
 * @typedef {[begin: number, end: number]} PackedSpan
 * @typedef {[begin: number, end: number, margin: number | null, reads: number, motif: string]} PackedIntron
 * @typedef {[begin: number, end: number, margin: number | null]} PackedRival
 * @typedef {[query: string, length: number, file: string, rank: number, rivals: PackedRival[]]} PackedAlignment
 * @typedef {[name: string, file: string, identity: number]} PackedSupporter
 * @typedef {[confidence: number, support: string, reads: number, description: string,
 *     supporters: PackedSupporter[]]} PackedEvidence
 * @typedef {[id: string, isPrimary: number, flags: string[], score: number, identity: number, coverage: number,
 *     span: PackedSpan, coding: PackedSpan, hasStart: number, hasStop: number, introns: PackedIntron[],
 *     alignment: PackedAlignment | null, evidence: PackedEvidence | null, frameshifts: number[],
 *     type: string]} PackedModel
 * @typedef {[most: number, levels: string, junctions: [begin: number, end: number, reads: number][]]} PackedReads
 * @typedef {[sequence: string, begin: number, end: number, strand: string, status: string, proteinIdentity: number,
 *     note: string, isCopy: number]} PackedOrigin
 * @typedef {[id: string, name: string, type: string, sequence: string, strand: string, begin: number, length: number,
 *     models: PackedModel[], reads: PackedReads | null, origin: PackedOrigin | null]} PackedGene
 * @typedef {[name: string, length: number, reason: string, feature?: [type: string, sequence: string, begin: number,
 *     end: number]]} PackedUnplaced
 * @typedef {object} RunFacts
 * @property {string} version
 * @property {"annotate" | "predict" | "lift" | "finish"} command
 * @property {number} sequenceCount
 * @property {number} genomeLength
 * @property {boolean} hasReads
 * @property {[name: string, queries: number, placed: number][]} files
 * @property {[string, number][]} lengths Of the sequences with genes.
 * @property {[string, number][]} referenceLengths
 * @property {[key: string, value: string, isDefault: number][]} settings
 * @property {[label: string, text: string][]} notes
 * @typedef {RunFacts & {genes: PackedGene[], unplaced: PackedUnplaced[],
 *     leftOut: [reason: string, gene: PackedGene][]}} PackedRun
 */

/**
 * @typedef {{begin: number, end: number}} Span
 * @typedef {Span & {reads: number}} Junction
 * @typedef {Junction & {margin: number, motif: string}} Intron
 * @typedef {Span & {margin: number}} Rival
 * @typedef {{query: string, length: number, file: string, rank: number, leastMargin: number}} Alignment
 * @typedef {{confidence: number, support: string, reads: number, description: string,
 *     supporters: PackedSupporter[]}} Evidence
 * @typedef {{most: number, depths: number[], junctions: Junction[]}} Reads The depths are in equal bins of the gene.
 * @typedef {Span & {sequence: string, type: string, status: string, note: string, strand?: string,
 *     proteinIdentity?: number, isCopy?: boolean}} Origin Where it lies in the reference, and how it fared.
 * @typedef {Span & {id: string, name: string, type: string, sequence: string, strand: string, models: Model[],
 *     reads: () => Reads | undefined, origin?: Origin, whyLeftOut?: string}} Gene
 * @typedef {{name: string, length: number, model?: Model, reason?: string, origin?: Origin}} Row
 *     A model, or what found no place. A model with a reason was left out.
 * @typedef {RunFacts & {geneCount: number, rows: Row[], leftOut: Row[]}} Run
 */

/**
 * What the page shows of one command's run.
 * @typedef {{label: string, rows: Row[], colour?: string, isPart?: boolean, facet?: string}} Group
 * @typedef {object} Layout
 * @property {string} title
 * @property {string} subject What was put on the genome.
 * @property {[name: string, value: string][]} totals
 * @property {(table: ModelTable) => HTMLElement[]} plots
 * @property {string} noun What the table lists.
 * @property {Group[]} groups The table opens with the first, and each row is in at least one.
 * @property {Column[]} columns
 * @property {string} order The title of the column that it opens sorted by.
 * @property {string} help Below the drawing.
 */

/** Below this margin, in bits, an intron is shown as doubtful. */
const DOUBTFUL_MARGIN = 5;

/** A depth is packed as one of these letters, from none to the gene's most. */
const DEPTH_LEVELS = {first: "?".charCodeAt(0), count: 28};

/** Most models are never drawn or counted, so their introns stay packed until they are asked for. */
class Model {
    /** @param {PackedModel} packed @param {Gene} gene */
    constructor(packed, gene) {
        const [id, isPrimary, flags, score, identity, coverage, span, coding, hasStart, hasStop] = packed;
        this.packed = packed;
        this.gene = gene;
        this.id = id;
        this.isPrimary = isPrimary !== 0;
        this.flags = flags;
        this.type = packed[14];
        this.score = score;
        this.identity = identity;
        this.coverage = coverage;
        this.begin = gene.begin + span[0];
        this.end = gene.begin + span[1];
        this.coding = {begin: gene.begin + coding[0], end: gene.begin + coding[1]};
        this.hasStart = hasStart !== 0;
        this.hasStop = hasStop !== 0;
        this.alignment = packed[11] ? unpackAlignment(packed[11], packed[10]) : undefined;
        this.evidence = packed[12] ? unpackEvidence(packed[12]) : undefined;
        /** @type {Intron[] | undefined} */
        this.unpackedIntrons = undefined;
    }

    get introns() {
        const at = this.gene.begin;
        return this.unpackedIntrons ??= this.packed[10].map(([begin, end, margin, reads, motif]) => (
            {begin: at + begin, end: at + end, margin: margin ?? Infinity, reads, motif}));
    }

    longestIntron() {
        return this.packed[10].reduce((longest, [begin, end]) => Math.max(longest, end - begin), 0);
    }

    /** @returns {{kind: string, position: number}[]} Where its frame breaks. A lifted gene's notes tell that. */
    lesions() {
        const notes = (this.gene.origin?.note ?? "").matchAll(/(frameshift|stop codon) at \S+:(\d+)/g);
        const noted = [...notes].map(([, kind, base]) => ({kind, position: Number(base) - 1}))
            .filter(({position}) => this.begin <= position && position < this.end);
        const shifts = this.packed[13].map(offset => ({kind: "frameshift", position: this.gene.begin + offset}));
        return noted.length > 0 ? noted : shifts;
    }

    /** @returns {Rival[]} The closest first. */
    rivals() {
        const at = this.gene.begin;
        return (this.packed[11]?.[4] ?? [])
            .map(([begin, end, margin]) => ({begin: at + begin, end: at + end, margin: margin ?? Infinity}))
            .sort((a, b) => a.margin - b.margin);
    }
}

/** @param {PackedAlignment} packed @param {PackedIntron[]} introns @returns {Alignment} */
function unpackAlignment([query, length, file, rank], introns) {
    const leastMargin = introns.reduce((least, intron) => Math.min(least, intron[2] ?? Infinity), Infinity);
    return {query, length, file, rank, leastMargin};
}

/** @param {PackedEvidence} packed @returns {Evidence} */
function unpackEvidence([confidence, support, reads, description, supporters]) {
    return {confidence, support, reads, description, supporters};
}

/** @param {PackedReads} packed @param {number} at @returns {Reads} */
function unpackReads([most, levels, junctions], at) {
    const {first, count} = DEPTH_LEVELS;
    return {
        most,
        depths: [...levels].map(letter => most * (letter.charCodeAt(0) - first) / count),
        junctions: junctions.map(([begin, end, reads]) => ({begin: at + begin, end: at + end, reads})),
    };
}

/** @param {PackedOrigin} packed @param {string} type @returns {Origin} */
function unpackOrigin([sequence, begin, end, strand, status, identity, note, isCopy], type) {
    const proteinIdentity = identity < 0 ? undefined : identity;
    return {sequence, begin, end, strand, type, status, note, proteinIdentity, isCopy: isCopy !== 0};
}

/** @param {PackedUnplaced} packed @returns {Row} */
function unpackUnplaced([name, length, reason, feature]) {
    if (!feature) return {name, length, reason};
    const [type, sequence, begin, end] = feature;
    return {name, length, reason, origin: {type, sequence, begin, end, status: fixedPhrase(reason), note: ""}};
}

/** @param {PackedGene} packed @param {string} [whyLeftOut] @returns {Row[]} */
function unpackGene([id, name, type, sequence, strand, begin, length, models, reads, origin], whyLeftOut) {
    /** @type {Gene} */
    const gene = {
        id, name, type, sequence, strand, begin, end: begin + length, models: [], whyLeftOut,
        reads: () => reads ? unpackReads(reads, begin) : undefined,
        origin: origin ? unpackOrigin(origin, type) : undefined,
    };
    gene.models = models.map(model => new Model(model, gene));
    return gene.models.map(model => (
        {name: nameOf(model), length: model.alignment?.length ?? 0, model, origin: gene.origin, reason: whyLeftOut}));
}

/** @param {PackedRun} packed @returns {Run} */
function unpackRun({genes, unplaced, leftOut, ...facts}) {
    return {
        ...facts,
        geneCount: genes.length,
        rows: genes.flatMap(gene => unpackGene(gene)).concat(unplaced.map(unpackUnplaced)),
        leftOut: leftOut.flatMap(([reason, gene]) => unpackGene(gene, reason)),
    };
}

/** @param {Model} model */
function nameOf(model) {
    return model.alignment?.query ?? model.id;
}

/**
 * What follows a colon in a reason is particular to the query.
 * @param {string} reason
 */
function fixedPhrase(reason) {
    return reason.split(": ", 1)[0];
}

/** @param {Row[]} rows */
function modelsOf(rows) {
    return rows.flatMap(({model}) => model ?? []);
}

/** @param {Model} model @returns {Span[]} */
function exonsOf({begin, end, introns}) {
    const begins = [begin, ...introns.map(intron => intron.end)];
    return begins.map((exonBegin, index) => ({begin: exonBegin, end: introns[index]?.begin ?? end}));
}

/** @param {Span} span */
function lengthOf({begin, end}) {
    return end - begin;
}

/**
 * In residues, without the stop.
 * @param {Model} model
 */
function proteinLength(model) {
    const {coding, introns} = model;
    const inner = introns.filter(intron => coding.begin < intron.begin && intron.end < coding.end);
    const bases = inner.reduce((left, intron) => left - lengthOf(intron), lengthOf(coding));
    return Math.floor(bases / 3) - Number(model.hasStop);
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
