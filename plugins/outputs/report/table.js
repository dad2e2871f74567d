// The table of models. Only one page of it is ever in the document, so it is as quick for any number of genes.

/** @typedef {"click" | "typing" | "key"} Step How the reader changed what is shown. */

class ModelTable {
    /** @param {Layout} layout @param {Row[]} allRows @param {(model: Model | undefined) => void} onChoice */
    constructor({columns, groups, order}, allRows, onChoice) {
        this.columns = columns;
        this.groups = groups;
        this.allRows = allRows;
        this.onChoice = onChoice;
        /** @type {(step: Step) => void} */
        this.onStep = () => undefined;
        this.usualColumn = columns.find(column => column.title === order) ?? columns[0];
        /** @type {Choice} */
        this.choice = {search: "", filters: [], column: this.usualColumn, direction: 1};
        /** @type {Row[]} */
        this.rows = [];
        this.position = 0;

        this.search = /** @type {HTMLInputElement} */ (byId("search"));
        this.search.oninput = () => this.change({search: this.search.value}, "typing");
        this.menu = /** @type {HTMLSelectElement} */ (byId("group"));
        this.menu.append(...groups.slice(1).map(({label, isPart}) => new Option(isPart ? `\u2003${label}` : label)));
        this.menu.onchange = () => this.menu.selectedIndex > 0 && this.toggle(groups[this.menu.selectedIndex]);
        this.pageMenu = /** @type {HTMLSelectElement} */ (byId("page-length"));
        this.pageMenu.onchange = () => this.showPosition(this.position);
        byId("previous-page").onclick = () => this.choose(this.pageStart() - this.pageLength(), "key");
        byId("next-page").onclick = () => this.choose(this.pageStart() + this.pageLength(), "key");
        byId("save-table").onclick = () => (
            download("genes.tsv", "text/tab-separated-values", tableText(this.rows, this.columns)));

        this.body = html("tbody");
        this.headings = this.columns.map(column => this.heading(column));
        byId("models").append(html("thead", {}, html("tr", {}, ...this.headings)), this.body);
        byId("models").onkeydown = event => {
            const page = this.pageLength();
            const step = {ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page}[event.key];
            if (step === undefined) return;
            event.preventDefault();
            this.choose(this.position + step, "key");
        };
    }

    // What the reader does.

    /** @param {Partial<Choice>} changes @param {Step} step */
    change(changes, step) {
        this.list({...this.choice, ...changes});
        this.onStep(step);
    }

    /**
     * Adds a filter or takes it away. The search stays, unless it would hide all of the group.
     * @param {Group} group
     */
    toggle(group) {
        const {filters, search} = this.choice;
        const others = filters.filter(filter => filter !== group);
        const isHidden = !filters.includes(group) && new Search(search).among(group.rows).length === 0;
        this.change({filters: filters.includes(group) ? others : [...others, group], search: isHidden ? "" : search},
            "click");
    }

    /** @param {number} position @param {Step} step */
    choose(position, step) {
        this.showPosition(position);
        this.onStep(step);
    }

    /** @param {Model} model */
    reveal(model) {
        const row = this.allRows.find(each => each.model === model);
        if (row) this.show(row);
        this.onStep("click");
    }

    // What the page shows.

    /** @param {Choice} choice Every control follows it. */
    list(choice) {
        this.choice = choice;
        this.rows = listed(this.allRows, this.groups[0].rows, choice);
        if (this.search.value !== choice.search) this.search.value = choice.search;
        this.menu.selectedIndex = 0;
        byId("filters").replaceChildren(...choice.filters.map(group => Object.assign(
            html("button", {"aria-label": `Remove the filter ${group.label}`}, `${group.label} ×`),
            {onclick: () => [this.toggle(group), this.menu.focus()]})));
        for (const bar of document.querySelectorAll("button.outcome")) {
            const isOn = choice.filters.some(({label}) => label === bar.firstChild?.textContent);
            bar.setAttribute("aria-pressed", String(isOn));
        }
        this.headings.forEach(heading => heading.removeAttribute("aria-sort"));
        this.headings[this.columns.indexOf(choice.column)]
            .setAttribute("aria-sort", choice.direction > 0 ? "ascending" : "descending");
        this.showPosition(0);
    }

    /**
     * If the search or the filters hide the row, they give way to the largest group that has it.
     * @param {Row} row
     */
    show(row) {
        if (!this.rows.includes(row)) {
            const holders = this.groups.filter(group => group.rows.includes(row));
            const filters = holders[0] === this.groups[0] ? []
                : holders.sort((a, b) => b.rows.length - a.rows.length).slice(0, 1);
            this.list({...this.choice, search: "", filters});
        }
        this.showPosition(this.rows.indexOf(row));
    }

    /** The richest of the first few genes shows what a drawing can tell. */
    showRichest() {
        const sizes = this.rows.slice(0, 8).map(({model}) => (
            model?.gene.models.reduce((sum, {introns}) => sum + introns.length, 0) ?? -1));
        this.showPosition(sizes.indexOf(Math.max(...sizes)));
    }

    /** @returns {Row | undefined} */
    chosenRow() {
        return this.rows[this.position];
    }

    pageLength() {
        return Number(this.pageMenu.value);
    }

    pageStart() {
        return this.position - this.position % this.pageLength();
    }

    /** @param {number} position */
    showPosition(position) {
        this.position = Math.max(0, Math.min(position, this.rows.length - 1));
        const first = this.pageStart();
        const page = this.rows.slice(first, first + this.pageLength());
        const lines = page.map((row, index) => this.line(row, first + index));
        this.body.replaceChildren(...lines);
        if (lines.length > 0) this.scrollTo(lines[this.position - first]);

        byId("row-count").textContent = page.length === 0 ? "Nothing matches"
            : `${formatSpan({begin: first, end: first + page.length})} of ${formatCount(this.rows.length)}`;
        byId("previous-page").toggleAttribute("disabled", first === 0);
        byId("next-page").toggleAttribute("disabled", first + page.length >= this.rows.length);
        this.onChoice(this.chosenRow()?.model);
    }

    /** @param {HTMLElement} line Only the table scrolls, and not the page. */
    scrollTo({offsetTop, offsetHeight}) {
        const frame = byId("rows");
        const least = offsetTop + offsetHeight - frame.clientHeight;
        frame.scrollTop = Math.min(Math.max(frame.scrollTop, least), offsetTop - this.headings[0].offsetHeight);
    }

    /** @param {Column} column */
    heading(column) {
        const button = html("button", {}, column.title);
        button.onclick = () => (
            this.change({column, direction: this.choice.column === column ? -this.choice.direction : 1}, "click"));
        return html("th", {class: column.isNumber ? "number" : "", style: `width: ${column.width}%`}, button);
    }

    /** @param {Row} row @param {number} position */
    line(row, position) {
        const cells = this.columns.map(column => (
            html("td", {class: column.isNumber ? "number" : column.wraps ? "wraps" : ""}, ...column.cell(row))));
        if (!row.model) {
            const first = this.columns.findIndex(column => column.cell(row).join("") === "");
            const span = cells.length - first;
            const text = `${row.origin ? "Not lifted" : "Unplaced"}: ${row.reason}`;
            cells.splice(first, span, html("td", {class: "note wraps", colspan: span}, text));
        }
        for (const cell of cells) cell.title = [...cell.childNodes].map(node => node.textContent).join(", ");
        const line = html("tr", {"aria-current": String(position === this.position)}, ...cells);
        line.onclick = () => this.choose(position, "click");
        return line;
    }
}
