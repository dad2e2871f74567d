// The table of models. Only one page of it is ever in the document, so it is as quick for any number of genes.

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {number} width In percent.
 * @property {boolean} [isNumber]
 * @property {(row: Row, index: number) => string | number | undefined} key To sort by; rows without one come last.
 * @property {(row: Row) => (Node | string)[]} cell
 */

const PAGE_LENGTH = 8;

/** @param {number} margin */
function marginElement(margin) {
    return html("span", margin < DOUBTFUL_MARGIN ? {class: "doubtful"} : {}, formatMargin(margin));
}

/** @param {Model} model */
function supportedIntrons(model) {
    return model.introns.filter(intron => intron.reads > 0).length;
}

/** @param {boolean} hasReads @returns {Column[]} */
function columnsFor(hasReads) {
    /** @type {(title: string, width: number, value: (model: Model) => number | undefined,
     *     format: (value: number, model: Model) => Node | string) => Column} */
    const numeric = (title, width, value, format) => ({
        title, width,
        isNumber: true,
        key: ({model}) => model && value(model),
        cell: ({model}) => {
            const number = model && value(model);
            return model && number !== undefined ? [format(number, model)] : [];
        },
    });
    /** @param {Row} row */
    const gene = ({model}) => model && (model.gene.name || model.gene.id);
    const supported = numeric("With reads", 7,
        model => model.introns.length === 0 ? undefined : supportedIntrons(model) / model.introns.length,
        (_, model) => `${supportedIntrons(model)} of ${model.introns.length}`);
    return [
        {title: "Query", width: 16, key: row => row.query, cell: row => [row.query]},
        {title: "Length", width: 6, isNumber: true, key: row => row.length, cell: row => [formatCount(row.length)]},
        {title: "Gene", width: 8, key: gene, cell: row => [gene(row) ?? ""]},
        {
            title: "Location", width: 21,
            key: (row, index) => row.model && index,
            cell: ({model}) => model ? [`${model.gene.sequence}:${formatSpan(model)} ${strandSign(model.gene)}`] : [],
        },
        numeric("Rank", 5, model => model.rank, formatCount),
        numeric("Exons", 5.5, model => model.introns.length + 1, formatCount),
        numeric("Identity", 6.5, model => model.identity, formatPercent),
        numeric("Coverage", 7, model => model.coverage, formatPercent),
        numeric("Least margin", 9, model => model.introns.length === 0 ? undefined : model.leastMargin, marginElement),
        ...(hasReads ? [supported] : []),
        {
            title: "Flags", width: hasReads ? 12 : 16,
            key: ({model}) => model?.flags.join() || undefined,
            cell: ({model}) => model?.flags.map(flag => html("span", {class: "flag"}, flagLabel(flag))) ?? [],
        },
    ];
}

/** @param {Gene} gene */
function strandSign(gene) {
    return gene.strand === "+" ? "(+)" : "(−)";
}

/**
 * A row matches if its names, flags or reason hold each word, or if it overlaps the word as a region.
 * @param {string} search @returns {(row: Row) => boolean}
 */
function matcherFor(search) {
    const terms = search.toLowerCase().split(/\s+/).filter(word => word !== "").map(word => {
        const [, sequence, ...ends] = /^(.+):([\d,]+)(?:[-–]([\d,]+))?$/.exec(word) ?? [];
        const [first, last] = ends.filter(end => end).map(end => Number(end.replaceAll(",", "")));
        return {word, sequence, span: {begin: first - 1, end: last ?? first}};
    });
    if (terms.length === 0) return () => true;
    return ({query, model, reason}) => {
        const names = model ? [model.id, model.gene.id, model.gene.name, model.gene.sequence, ...model.flags,
            ...model.flags.map(flagLabel)] : [reason];
        const text = [query, ...names].join(" ").toLowerCase();
        return terms.every(({word, sequence, span}) => text.includes(word) ||
            (model !== undefined && model.gene.sequence.toLowerCase() === sequence && overlap(model, span).length > 0));
    };
}

class ModelTable {
    /** @param {Run} run @param {Outcome[]} outcomes @param {(model: Model | undefined) => void} onChoice */
    constructor(run, outcomes, onChoice) {
        this.columns = columnsFor(run.hasReads);
        this.onChoice = onChoice;
        /** @type {{label: string, isPart?: boolean, rows: Row[]}[]} */
        this.groups = [
            {label: "All models and unplaced queries", rows: run.rows},
            {label: "Best models", rows: run.rows.filter(row => row.model?.rank === 1)},
            {label: "Further models", rows: run.rows.filter(row => row.model && row.model.rank > 1)},
            ...outcomes,
        ];
        this.order = {column: this.columns[3], direction: 1};
        this.rows = run.rows;
        this.position = 0;

        this.search = /** @type {HTMLInputElement} */ (byId("search"));
        this.search.oninput = () => this.refresh();
        this.group = /** @type {HTMLSelectElement} */ (byId("group"));
        this.group.append(...this.groups.map(({label, isPart}) => new Option(isPart ? `\u2003${label}` : label)));
        this.group.onchange = () => this.refresh();
        byId("previous-page").onclick = () => this.choose(this.pageStart() - PAGE_LENGTH);
        byId("next-page").onclick = () => this.choose(this.pageStart() + PAGE_LENGTH);

        this.body = html("tbody");
        this.headings = this.columns.map(column => this.heading(column));
        byId("models").append(html("thead", {}, html("tr", {}, ...this.headings)), this.body);
        byId("models").onkeydown = event => {
            const step = {ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE_LENGTH, PageDown: PAGE_LENGTH}[event.key];
            if (step === undefined) return;
            event.preventDefault();
            this.choose(this.position + step);
        };
    }

    /** @param {Outcome} outcome */
    showOnly(outcome) {
        this.group.selectedIndex = this.groups.indexOf(outcome);
        this.search.value = "";
        this.refresh();
    }

    /**
     * Chooses a model, and drops the search and the group if they hide it.
     * @param {Model} model
     */
    reveal(model) {
        const find = () => this.rows.findIndex(row => row.model === model);
        if (find() < 0) {
            this.group.selectedIndex = 0;
            this.search.value = "";
            this.refresh();
        }
        this.choose(find());
    }

    /** @param {Column} column */
    heading(column) {
        const button = html("button", {}, column.title);
        button.onclick = () => {
            this.order = {column, direction: this.order.column === column ? -this.order.direction : 1};
            this.refresh();
        };
        return html("th", {class: column.isNumber ? "number" : "", style: `width: ${column.width}%`}, button);
    }

    refresh() {
        const {column, direction} = this.order;
        const compareNames = new Intl.Collator("en", {numeric: true}).compare;
        const keyed = this.groups[this.group.selectedIndex].rows
            .filter(matcherFor(this.search.value))
            .map((row, index) => ({row, key: column.key(row, index)}));
        keyed.sort(({key: a}, {key: b}) => {
            if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
            if (typeof a === "string" && typeof b === "string") return direction * compareNames(a, b);
            return direction * (Number(a > b) - Number(a < b));
        });
        this.rows = keyed.map(({row}) => row);
        this.choose(0);
    }

    pageStart() {
        return this.position - this.position % PAGE_LENGTH;
    }

    /** @param {number} position */
    choose(position) {
        this.position = Math.max(0, Math.min(position, this.rows.length - 1));
        const first = this.pageStart();
        const page = this.rows.slice(first, first + PAGE_LENGTH);
        this.body.replaceChildren(...page.map((row, index) => this.line(row, first + index)));

        this.headings.forEach(heading => heading.removeAttribute("aria-sort"));
        this.headings[this.columns.indexOf(this.order.column)]
            .setAttribute("aria-sort", this.order.direction > 0 ? "ascending" : "descending");
        byId("row-count").textContent = page.length === 0 ? "Nothing matches"
            : `${formatSpan({begin: first, end: first + page.length})} of ${formatCount(this.rows.length)}`;
        byId("previous-page").toggleAttribute("disabled", first === 0);
        byId("next-page").toggleAttribute("disabled", first + PAGE_LENGTH >= this.rows.length);
        this.onChoice(this.rows[this.position]?.model);
    }

    /** @param {Row} row @param {number} position */
    line(row, position) {
        const cells = this.columns.map(column => (
            html("td", {class: column.isNumber ? "number" : ""}, ...column.cell(row))));
        if (!row.model) {
            const span = cells.length - 2;
            cells.splice(2, span, html("td", {class: "note", colspan: span}, `Unplaced: ${row.reason}`));
        }
        for (const cell of cells) cell.title = [...cell.childNodes].map(node => node.textContent).join(", ");
        const line = html("tr", {"aria-current": String(position === this.position)}, ...cells);
        line.onclick = () => this.choose(position);
        return line;
    }
}
