// What the run says of itself: its summary, its longest intron and its settings.

/** @param {Run} run @param {ModelTable} table @returns {(Node | string)[]} */
function longestIntron(run, table) {
    let [longest, owner] = [0, /** @type {Model | undefined} */ (undefined)];
    for (const model of modelsOf(run.rows)) {
        if (model.longestIntron() > longest) [longest, owner] = [model.longestIntron(), model];
    }
    const model = owner;
    if (!model) return ["none"];
    const limit = Number(run.settings.find(([key]) => key === "max_intron")?.[1]);
    const link = Object.assign(html("button", {class: "link"}, model.id), {onclick: () => table.reveal(model)});
    return [`${formatCount(longest)} bp, in `, link, limit > 0 ? `; the limit was ${formatCount(limit)}` : ""];
}

/** @param {Run["settings"]} settings */
function settingsText(settings) {
    return settings.map(([key, value]) => `${key}: ${value}`).join("\n");
}

/** @param {Run} run @param {ModelTable} table */
function describeRun(run, table) {
    const changed = run.settings.filter(([, , isDefault]) => !isDefault);
    const all = html("details", {}, html("summary", {}, "All settings"), html("pre", {}, settingsText(run.settings)));
    /** @type {[string, ...(Node | string)[]][]} */
    const entries = [
        ...run.notes,
        ["Longest intron", ...longestIntron(run, table)],
        ["Settings", changed.length > 0 ? html("pre", {}, settingsText(changed)) : "the defaults", all],
    ];
    return entries.flatMap(([title, ...content]) => [html("dt", {}, title), html("dd", {}, ...content)]);
}
