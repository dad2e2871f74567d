// Puts the page together.

function main() {
    const run = unpackRun(JSON.parse(byId("data").textContent ?? ""));
    const layouts = {annotate: alignmentLayout, predict: predictionLayout, finish: predictionLayout, lift: liftLayout};
    const layout = layouts[run.command](run);
    const rows = [...run.rows, ...run.leftOut];
    if (run.leftOut.length > 0 && !layout.groups.some(group => group.rows === run.leftOut)) {
        layout.groups.push(...leftOutGroups(run));
    }
    /** @type {GeneView} */
    const geneView = new GeneView(run.hasReads, model => table.reveal(model));
    const table = new ModelTable(layout, rows, model => geneView.show(model));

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
    byId("about").append(...describeRun(run, table));
    new Address(table, rows).follow(true);
}

main();
