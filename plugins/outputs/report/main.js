// Puts the page together. An address that ends in #ID opens at the model of that ID.

function main() {
    const run = unpackRun(JSON.parse(byId("data").textContent ?? ""));
    const outcomes = outcomesOf(run);
    /** @type {GeneView} */
    const geneView = new GeneView(run.hasReads, model => table.reveal(model));
    const table = new ModelTable(run, outcomes, model => geneView.show(model));
    showSummary(run, outcomes, outcome => table.showOnly(outcome));

    const followAddress = () => {
        const model = run.rows.find(row => row.model && `#${encodeURI(row.model.id)}` === location.hash)?.model;
        if (model) table.reveal(model);
    };
    window.onhashchange = followAddress;
    // The first page's richest gene shows what a drawing can tell.
    const intronCounts = run.rows.slice(0, PAGE_LENGTH).map(row => row.model?.introns.length ?? 0);
    table.choose(intronCounts.indexOf(Math.max(...intronCounts)));
    if (location.hash !== "") followAddress();
}

main();
