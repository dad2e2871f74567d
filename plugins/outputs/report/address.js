// The address follows the table, so that a link, a reload and Back all lead to what was shown.
// It ends in "#ID" alone, or in such as "#id=g7.t1&search=kinase&show=Doubtful&sort=-Exons".

class Address {
    /** @param {ModelTable} table @param {Row[]} rows */
    constructor(table, rows) {
        this.table = table;
        this.rows = rows;
        this.lastStep = "";
        table.onStep = step => this.write(step);
        window.onhashchange = () => this.follow(history.state === null);
    }

    /** @param {string} id */
    find(id) {
        return this.rows.find(({model}) => model?.id === id) ??
            this.rows.find(({model}) => model?.isPrimary && model.gene.id === id) ??
            this.rows.find(({model, name}) => name === id || model?.isPrimary && model.gene.name === id);
    }

    read() {
        const text = location.hash.slice(1);
        if (/^(id|search|show|sort)=/.test(text)) return new URLSearchParams(text);
        return new URLSearchParams(`id=${text.replaceAll("+", "%2B").replaceAll("&", "%26")}`);
    }

    /** @param {boolean} isLink Whether the reader came by a link, and not by Back or Forward. */
    follow(isLink) {
        const {table} = this;
        const words = this.read();
        const [, minus, title] = /^(-?)(.*)$/s.exec(words.get("sort") ?? "") ?? [];
        const id = words.get("id") ?? "";
        const row = id === "" ? undefined : this.find(id);
        this.lastStep = "";
        table.list({
            search: words.get("search") ?? "",
            filters: table.groups.filter(group => words.getAll("show").includes(group.label)),
            column: table.columns.find(column => column.title === title) ?? table.usualColumn,
            direction: minus ? -1 : 1,
        });
        if (row) table.show(row);
        if (location.hash === "") table.showRichest();

        const isUnknown = id !== "" && !row;
        byId("notice").textContent = isUnknown ? `This report has no gene or transcript “${id}”.` : "";
        if (isUnknown) table.onChoice(undefined);
        if (isLink && id !== "") byId(row?.model ? "gene" : "listing").scrollIntoView();
    }

    /** @param {Step} step A run of typing, or of steps through the table, makes one entry in the history. */
    write(step) {
        const {choice: {search, filters, column, direction}, usualColumn} = this.table;
        const row = this.table.chosenRow();
        const words = new URLSearchParams(row ? {id: row.model?.id ?? row.name} : {});
        if (search !== "") words.set("search", search);
        for (const {label} of filters) words.append("show", label);
        if (column !== usualColumn || direction < 0) words.set("sort", (direction < 0 ? "-" : "") + column.title);
        const hash = `#${[...words].length === 1 && row ? encodeURIComponent(words.get("id") ?? "") : words}`;

        byId("notice").textContent = "";
        if (hash === location.hash) return;
        history[step !== "click" && step === this.lastStep ? "replaceState" : "pushState"](step, "", hash);
        this.lastStep = step;
    }
}
