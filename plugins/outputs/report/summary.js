// How the run went: totals, the queries' outcomes, and histograms over each query's best model.

/**
 * @typedef {object} Histogram
 * @property {string} title
 * @property {string} axis What the values are.
 * @property {string} counts What is counted.
 * @property {number[]} values Those beyond the range go into the bin at its end.
 * @property {number} low
 * @property {number} high
 * @property {number} [doubtfulBelow]
 */

/** @param {Run} run @param {Outcome[]} outcomes */
function showTotals(run, outcomes) {
    const [complete, flagged, unplaced] = outcomes.filter(outcome => !outcome.isPart).map(({rows}) => rows.length);
    const queries = complete + flagged + unplaced;
    const introns = run.best.flatMap(model => model.introns);
    /** @type {(part: number, whole: number) => string} */
    const share = (part, whole) => whole === 0 ? "–" : formatPercent(part / whole);
    const totals = [
        ["genes", formatCount(run.geneCount)],
        ["queries placed", share(complete + flagged, queries)],
        ["complete", share(complete, queries)],
        ["flagged", share(flagged, queries)],
    ];
    if (run.hasReads) {
        totals.push(["introns with reads", share(introns.filter(intron => intron.reads > 0).length, introns.length)]);
    }
    for (const [name, value] of totals) {
        byId("totals").append(html("div", {}, html("dt", {}, name), html("dd", {}, value)));
    }
    byId("run").textContent = `${counted(queries, "query", "queries")} against ${formatLength(run.genomeLength)} in ` +
        `${counted(run.sequenceCount, "sequence")} · version ${run.version}`;
}

/** @param {Outcome[]} outcomes @param {(outcome: Outcome) => void} choose */
function outcomeBars(outcomes, choose) {
    const most = Math.max(1, ...outcomes.map(outcome => outcome.rows.length));
    const bars = outcomes.map(outcome => {
        const count = outcome.rows.length;
        const width = count === 0 ? "0" : `max(1px, ${100 * count / most}%)`;
        const bar = html("button", {class: outcome.isPart ? "outcome part" : "outcome"},
            html("span", {}, outcome.label),
            html("i", {style: `width: ${width}; background: ${COLOURS[outcome.kind]}`}),
            html("span", {}, formatCount(count)));
        bar.onclick = () => choose(outcome);
        return bar;
    });
    return html("figure", {}, html("figcaption", {}, "Queries"), ...bars);
}

/** @param {Histogram} histogram */
function drawHistogram({title, axis, counts, values, low, high, doubtfulBelow = -Infinity}) {
    const [width, height, left, right, top, bottom] = [272, 156, 40, 260, 8, 122];
    const binWidth = roundStep((high - low) / 50);
    const bins = new Array(Math.round((high - low) / binWidth)).fill(0);
    for (const value of values) {
        bins[Math.max(0, Math.min(Math.floor((value - low) / binWidth + 1e-9), bins.length - 1))] += 1;
    }

    const most = Math.max(1, ...bins);
    // One bin that holds most of the values would flatten all the others.
    const logarithmic = most > Math.max(values.length / 3, 10);
    const step = Math.max(1, roundStep(most / 5));
    const levels = logarithmic ? multiples(0, Math.log10(most), 1).map(power => 10 ** power) : multiples(0, most, step);
    /**
     * On the logarithmic scale a count of 1 still has a height.
     * @param {number} count
     */
    const scaled = count => logarithmic && count > 0 ? Math.log10(count) + 0.3 : count;
    /** @param {number} count */
    const y = count => bottom - (bottom - top) * scaled(count) / scaled(most);
    /** @param {number} value */
    const x = value => left + (right - left) * (value - low) / (high - low);

    const grid = levels.flatMap(level => [
        stroke(`M${left},${y(level)}H${right}`, COLOURS.grid),
        label(left - 5, y(level) + 4, level < 1e5 ? formatCount(level) : `${level / 1000}k`, {"text-anchor": "end"}),
    ]);
    /** @type {(value: number) => string} */
    const edge = value => {
        if (value === low && values.some(other => other < low)) return `≤${value}`;
        return value === high && values.some(other => other > high) ? `≥${value}` : String(value);
    };
    const edges = multiples(low, high, binWidth);
    const bars = bins.flatMap((count, index) => {
        const [from, to] = [edges[index], edges[index + 1]];
        const colour = to <= doubtfulBelow ? COLOURS.doubtful : COLOURS.complete;
        const box = {x: x(from) + 0.4, y: y(count), width: x(to) - x(from) - 0.8, height: bottom - y(count)};
        const tip = `${edge(from)} to ${edge(to)}: ${formatCount(count)}`;
        return count === 0 ? [] : [withTip(tip, svg("rect", {...box, fill: colour}))];
    });
    const ticks = multiples(low, high, roundStep((high - low) / 5)).flatMap(value => [
        stroke(`M${x(value)},${bottom}v4`, COLOURS.muted),
        label(x(value), bottom + 15, edge(value)),
    ]);
    const frame = [stroke(`M${left},${bottom}H${right}`, COLOURS.muted), label((left + right) / 2, height - 3, axis)];
    const note = html("span", {class: "note"}, ` ${counts}${logarithmic ? ", log scale" : ""}`);
    return html("figure", {}, html("figcaption", {}, title, note),
        picture(width, height, `Histogram of ${axis}`, [...grid, ...bars, ...ticks, ...frame]));
}

/** @param {number[]} values @param {number} share */
function quantile(values, share) {
    return Float64Array.from(values).sort()[Math.floor(share * values.length)] ?? 0;
}

/**
 * An axis up to 100 that takes in all but a few of the values.
 * @param {number[]} values
 */
function percentScale(values) {
    const nearlyLeast = quantile(values, 0.002);
    return {values, low: [95, 90, 80, 60, 50].find(low => low <= nearlyLeast) ?? 0, high: 100};
}

/** @param {number[]} values */
function marginScale(values) {
    const nearlyMost = quantile(values.filter(Number.isFinite), 0.9);
    return {values, low: 0, high: [50, 100].find(high => high >= nearlyMost) ?? 250, doubtfulBelow: DOUBTFUL_MARGIN};
}

/** @param {Run} run @param {Outcome[]} outcomes @param {(outcome: Outcome) => void} choose */
function showSummary(run, outcomes, choose) {
    showTotals(run, outcomes);
    const identities = percentScale(run.best.map(model => 100 * model.identity));
    const coverages = percentScale(run.best.map(model => 100 * model.coverage));
    const margins = marginScale(run.best.flatMap(model => model.introns.map(intron => intron.margin)));
    byId("plots").append(
        outcomeBars(outcomes, choose),
        drawHistogram({title: "Identity", counts: "of best models", axis: "identity (%)", ...identities}),
        drawHistogram({title: "Coverage", counts: "of best models", axis: "query aligned (%)", ...coverages}),
        drawHistogram({title: "Margins", counts: "of their introns", axis: "margin (bits)", ...margins}));
}
