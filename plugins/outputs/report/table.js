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
        key: ({model}) => model?.flags.join() || undefined,
        cell: row => flagsOf(row).map(flag => html("span", {class: "flag"}, flag)),
    };
}

/** @param {{strand?: string}} place */
function strandSign({strand}) {
    return {"+": "(+)", "-": "(−)"}[strand ?? ""] ?? "";
}

/**
 * A row matches if its names, flags, description or reason hold each word, or if it overlaps the word as a region.
 * @param {string} search @returns {(row: Row) => boolean}
 */
function matcherFor(search) {
    const terms = search.toLowerCase().split(/\s+/).filter(word => word !== "").map(word => {
        const [, sequence, ...ends] = /^(.+):([\d,]+)(?:[-–]([\d,]+))?$/.exec(word) ?? [];
        const [first, last] = ends.filter(end => end).map(end => Number(end.replaceAll(",", "")));
        return {word, sequence, span: {begin: first - 1, end: last ?? first}};
    });
    if (terms.length === 0) return () => true;
    return ({name, model, reason, origin}) => {
        const names = model ? [model.id, model.gene.id, model.gene.name, model.gene.sequence, ...model.flags,
            ...model.flags.map(flagLabel), model.alignment?.file, model.evidence?.description,
            ...model.evidence?.supporters.map(([query]) => query) ?? []] : [reason];
        const text = [name, ...names, origin?.type, origin?.status, origin?.note].join(" ").toLowerCase();
        return terms.every(({word, sequence, span}) => text.includes(word) ||
            (model !== undefined && model.gene.sequence.toLowerCase() === sequence && overlap(model, span).length > 0));
    };
}

class ModelTable {
    /** @param {Layout} layout @param {(model: Model | undefined) => void} onChoice */
    constructor({columns, groups, order}, onChoice) {
        this.columns = columns;
        this.groups = groups;
        this.onChoice = onChoice;
        this.order = {column: columns.find(column => column.title === order) ?? columns[0], direction: 1};
        /** @type {Row[]} */
        this.rows = [];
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

    /** @param {Group} group */
    showOnly(group) {
        this.group.selectedIndex = this.groups.indexOf(group);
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
            this.showOnly(this.groups.find(group => group.rows.some(row => row.model === model)) ?? this.groups[0]);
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
            const first = this.columns.findIndex(column => column.cell(row).join("") === "");
            const span = cells.length - first;
            const text = `${row.origin ? "Not lifted" : "Unplaced"}: ${row.reason}`;
            cells.splice(first, span, html("td", {class: "note", colspan: span}, text));
        }
        for (const cell of cells) cell.title = [...cell.childNodes].map(node => node.textContent).join(", ");
        const line = html("tr", {"aria-current": String(position === this.position)}, ...cells);
        line.onclick = () => this.choose(position);
        return line;
    }
}
