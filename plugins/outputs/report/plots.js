// The bars and histograms that tell how a run went.

/**
 * @typedef {object} Histogram
 * @property {string} title
 * @property {string} axis What the values are.
 * @property {string} counts What is counted.
 * @property {number[]} values Those beyond the range go into the bin at its end.
 * @property {number} low
 * @property {number} high
 * @property {number} [doubtfulBelow]
 * @property {boolean} [inPowers] Whether the values and the range are powers of ten, by their exponents.
 * @property {number} [binWidth]
 */

/** @param {string} title @param {string} note @param {...Element} content */
function figure(title, note, ...content) {
    return html("figure", {}, html("figcaption", {}, title, html("span", {class: "note"}, ` ${note}`)), ...content);
}

/**
 * @param {string} tag
 * @param {{label: string, share: number, text: string, colour?: string, isPart?: boolean, tip?: string}} parts
 */
function bar(tag, {label, share, text, colour, isPart, tip = ""}) {
    const width = share === 0 ? "0" : `max(1px, ${100 * share}%)`;
    return html(tag, {class: isPart ? "outcome part" : "outcome", title: tip},
        html("span", {}, label), html("i", {style: `width: ${width}; background: ${colour}`}), html("span", {}, text));
}

/**
 * A click on a bar makes it a filter, and another takes that away.
 * @param {string} title @param {Group[]} groups @param {ModelTable} table
 */
function groupBars(title, groups, table) {
    const most = Math.max(1, ...groups.map(group => group.rows.length));
    return figure(title, "", ...groups.map(group => Object.assign(
        bar("button", {...group, share: group.rows.length / most, text: formatCount(group.rows.length)}),
        {onclick: () => table.toggle(group)})));
}

/** @param {Run} run @param {Model[]} models @returns {[string, string][]} A total, in a run with reads. */
function intronTotals(run, models) {
    const introns = models.flatMap(model => model.introns);
    const share = formatShare(introns.filter(intron => intron.reads > 0).length, introns.length);
    return run.hasReads ? [["introns with reads", share]] : [];
}

/** @param {Histogram} histogram */
function drawHistogram(histogram) {
    const {title, axis, counts, values, low, high, doubtfulBelow = -Infinity, inPowers = false} = histogram;
    const [width, height, left, right, top, bottom] = [272, 156, 40, 250, 8, 122];
    const binWidth = histogram.binWidth ?? roundStep((high - low) / 50);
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

    // The margin has room for four digits.
    const formatLevel = most < 1e4 ? formatCount : formatBriefly;
    const grid = levels.flatMap(level => [
        stroke(`M${left},${y(level)}H${right}`, COLOURS.grid),
        label(left - 5, y(level) + 4, formatLevel(level), {"text-anchor": "end"}),
    ]);
    /** @type {(value: number) => string} */
    const edge = value => {
        const text = inPowers ? formatBriefly(10 ** value) : String(value);
        if (value === low && values.some(other => other < low)) return `≤${text}`;
        return value === high && values.some(other => other > high) ? `≥${text}` : text;
    };
    const edges = multiples(low, high, binWidth);
    const bars = bins.flatMap((count, index) => {
        const [from, to] = [edges[index], edges[index + 1]];
        const colour = to <= doubtfulBelow ? COLOURS.doubtful : COLOURS.complete;
        const box = {x: x(from) + 0.4, y: y(count), width: x(to) - x(from) - 0.8, height: bottom - y(count)};
        const tip = `${edge(from)} to ${edge(to)}: ${formatCount(count)}`;
        return count === 0 ? [] : [withTip(tip, svg("rect", {...box, fill: colour}))];
    });
    const ticks = multiples(low, high, inPowers ? 1 : roundStep((high - low) / 5)).flatMap(value => [
        stroke(`M${x(value)},${bottom}v4`, COLOURS.muted),
        label(x(value), bottom + 15, edge(value)),
    ]);
    const frame = [stroke(`M${left},${bottom}H${right}`, COLOURS.muted), label((left + right) / 2, height - 3, axis)];
    return figure(title, `${counts}${logarithmic ? ", log scale" : ""}`,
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

/** @param {string} title @param {string} unit @param {number[]} lengths @param {number} low @param {number} high */
function lengthPlot(title, unit, lengths, low, high) {
    const counts = lengths.length === 0 ? "" : `median ${formatCount(quantile(lengths, 0.5))}`;
    const values = lengths.map(length => Math.log10(Math.max(length, 1)));
    return drawHistogram({title, counts, axis: `length (${unit})`, values, low, high, inPowers: true});
}

/**
 * The shapes of coding genes, to compare with those of a relative: proteins, exons in a gene, exons and introns.
 * @param {Model[]} models
 */
function structurePlots(models) {
    const exonCounts = models.map(model => model.introns.length + 1);
    const single = formatShare(exonCounts.filter(count => count === 1).length, models.length);
    return [
        lengthPlot("Proteins", "residues", models.map(proteinLength), 1, 4),
        drawHistogram({
            title: "Exons in a gene", counts: `${single} have one`, axis: "exons",
            values: exonCounts, low: 0, high: 25, binWidth: 1,
        }),
        lengthPlot("Exons", "bp", models.flatMap(model => exonsOf(model).map(lengthOf)), 0, 4),
        lengthPlot("Introns", "bp", models.flatMap(model => model.introns.map(lengthOf)), 1, 5),
    ];
}
