// Puts the page together. An address that ends in #ID opens at the model or the gene of that ID.

function main() {
    const run = unpackRun(JSON.parse(byId("data").textContent ?? ""));
    const layout = {annotate: alignmentLayout, predict: predictionLayout, lift: liftLayout}[run.command](run);
    /** @type {GeneView} */
    const geneView = new GeneView(run.hasReads, model => table.reveal(model));
    const table = new ModelTable(layout, model => geneView.show(model));

    document.title = `Dulse ${layout.title}`;
    byId("title").textContent = layout.title;
    byId("noun").textContent = layout.noun;
    byId("help").textContent = `${layout.help} Positions count from 1, and include both ends.`;
    byId("run").textContent = `${layout.subject} ${formatLength(run.genomeLength)} in ` +
        `${counted(run.sequenceCount, "sequence")} · version ${run.version}`;
    for (const [name, value] of layout.totals) {
        byId("totals").append(html("div", {}, html("dt", {}, name), html("dd", {}, value)));
    }
    byId("plots").append(...layout.plots(table));

    const followAddress = () => {
        /** @param {string} id */
        const isWanted = id => `#${encodeURI(id)}` === location.hash;
        const model = modelsOf(run.rows)
            .find(({id, gene, isPrimary}) => isWanted(id) || isPrimary && isWanted(gene.id));
        if (model) table.reveal(model);
    };
    window.onhashchange = followAddress;
    table.refresh();
    // The first page's richest gene shows what a drawing can tell.
    const sizes = table.rows.slice(0, PAGE_LENGTH).map(({model}) => (
        model?.gene.models.reduce((sum, {introns}) => sum + introns.length, 0) ?? -1));
    table.choose(sizes.indexOf(Math.max(...sizes)));
    if (location.hash !== "") followAddress();
}

main();
