// The track of spliced reads. Junctions that overlap get arcs of different heights, and each count lies on its own arc.

const ARC_STEP = 14;
const MOST_ARC_LEVELS = 8;

/** @typedef {{junction: Junction, isOwn: boolean, left: number, right: number, text: string, level: number}} Arc */

/**
 * The model's introns get the lowest level, and the other junctions follow by their reads.
 * @param {GeneDrawing} drawing @param {Junction[]} seen @returns {Arc[]} Those without room have the level -1.
 */
function arrangeArcs(drawing, seen) {
    const own = drawing.model.introns;
    const others = seen.filter(({begin, end}) => !own.some(intron => intron.begin === begin && intron.end === end));
    const levels = Array.from({length: MOST_ARC_LEVELS}, () => new Occupancy());
    return drawing.visible([...own, ...others.sort((a, b) => b.reads - a.reads)]).map(junction => {
        const [left, right, text] = [drawing.x(junction.begin), drawing.x(junction.end), formatCount(junction.reads)];
        const overhang = Math.max(0, textWidth(text) - (right - left)) / 2;
        const level = levels.findIndex(line => line.take(left - overhang, right + overhang));
        return {junction, isOwn: !others.includes(junction), left, right, text, level};
    });
}

/**
 * The place nearest the arc's middle that no leg of a higher arc crosses, if there is one.
 * @param {Arc} arc @param {Arc[]} arcs
 */
function countPlace({left, right, text, level}, arcs) {
    const [middle, half] = [(left + right) / 2, textWidth(text) / 2];
    const legs = arcs.filter(other => other.level > level).flatMap(other => [other.left, other.right]);
    const beside = legs.flatMap(x => [x - half - 1, x + half + 1]).filter(x => left + half <= x && x <= right - half);
    return [middle, ...beside.sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle))]
        .find(x => legs.every(leg => Math.abs(leg - x) > half)) ?? middle;
}

/** @param {GeneDrawing} drawing @param {Junction[]} seen */
function drawJunctions(drawing, seen) {
    const all = arrangeArcs(drawing, seen);
    const arcs = all.filter(arc => arc.level >= 0);
    if (arcs.length === 0) return;
    const height = ARC_STEP * (Math.max(...arcs.map(arc => arc.level)) + 1) + 8;
    const name = arcs.length === all.length ? "Spliced reads" : `Spliced reads (${arcs.length} of ${all.length})`;
    drawing.parts.push(drawing.trackName(name, height / 2));

    const {view, width} = drawing;
    const foot = drawing.y + height;
    const most = Math.max(...arcs.map(({junction}) => junction.reads), 1);
    const track = svg("g", {"clip-path": "url(#view)"});
    drawing.parts.push(svg("clipPath", {id: "view"}, drawing.box(view, foot, 2 * height, {})), track);
    for (const arc of arcs) {
        const {junction, isOwn, text, level} = arc;
        // An arc must not come down where only the view ends.
        const left = junction.begin < view.begin ? -width : arc.left;
        const right = junction.end > view.end ? 2 * width : arc.right;
        const [top, bend] = [foot - ARC_STEP * (level + 1), Math.min(6, (right - left) / 2)];
        const colour = junction.reads > 0 && isOwn ? COLOURS.reads : COLOURS.unplaced;
        /** @type {Attributes} */
        const pen = junction.reads > 0 ? {"stroke-width": 0.8 + 2 * Math.log1p(junction.reads) / Math.log1p(most)}
            : {"stroke-dasharray": "3 3"};
        const path = `M${left},${foot}V${top + bend}q0,${-bend} ${bend},${-bend}` +
            `H${right - bend}q${bend},0 ${bend},${bend}V${foot}`;
        const tip = `${formatSpan(junction)}: ${counted(junction.reads, "spliced read")}`;
        track.append(withTip(tip, stroke(path, colour, pen)));
        const ink = {fill: isOwn ? colour : COLOURS.muted, stroke: "white", "stroke-width": 6, "paint-order": "stroke"};
        drawing.parts.push(label(countPlace(arc, arcs), top + 4, text, {class: "count", ...ink}));
    }
    drawing.y = foot;
}
