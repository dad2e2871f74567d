// The HTML report, in headless Chromium.
#include <unistd.h>

#include <boost/test/unit_test.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

struct Report : Workbench {
    /// Opens the report, runs the script after report_user.js, and gives what it says.
    std::string browse(const Annotation& annotation, const std::string& script, const std::string& fragment = "") {
        write(annotation, "report.html");
        std::string page = read("report.html");
        const std::string user = read_file(DULSE_SOURCE_DIRECTORY "/tests/outputs/report_user.js");
        page.insert(page.rfind("</body>"), "<script>" + user + "</script><script>" + script + "</script>");
        const std::string address = "file://" + folder.write("used.html", page).string() + fragment;

        // Chromium does not start as root with its sandbox on.
        const std::string chromium = geteuid() == 0 ? "chromium --no-sandbox" : "chromium";
        return shell(chromium +
                     " --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
                     " --disable-component-update --disable-sync --user-data-dir=profile --window-size=1240,1200"
                     " --virtual-time-budget=5000 --dump-dom '" +
                     address + R"x(' >dom.html 2>chromium.log || cat chromium.log
                     printf %b "$(sed -n 's/.*<pre id="said">\([^<]*\).*/\1/p' dom.html | sed 's/%/\\x/g')")x");
    }
};

/// Thirty predicted genes on the sequences I and II. Each third has no support, and each second is doubtful.
struct Thirty : Report {
    static std::vector<Sketch> sketches() {
        std::vector<Sketch> all;
        all.reserve(30);
        for (std::int64_t index = 0; index < 30; ++index) {
            all.push_back({.picture = "ATGAAA CCCTAA",
                           .start = 200 * (index % 20),
                           .query = "p",
                           .sequence = index < 20 ? 0U : 1U});
        }
        return all;
    }

    Thirty() {
        annotation.predict();
        for (std::size_t index = 0; index < 30; ++index) {
            annotation.model(index).confidence = index % 2 == 0 ? 0.9 : 0.1;
            if (index % 3 == 0) annotation.model(index).support = 0;
        }
    }

    Annotation annotation{{"I", "II"}, sketches()};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(report, Report)

BOOST_AUTO_TEST_CASE(a_reader_counts_searches_sorts_and_zooms) {
    Annotation annotation(
        {"chr1", "chr2"},
        {{.picture = "ccgATGAAACCCG GGT*TTAAACC CGGGTTTTAAcc", .query = "q10", .gene_name = "abc1"},
         {.picture = "ggtttaaacc", .start = 163, .query = "q2", .flags = DULSE_FLAG_PARTIAL, .isoform = true},
         {.picture = "ATGAAA CC*C*C TAA", .start = 700, .strand = DULSE_REVERSE, .query = "q9", .sequence = 1},
         {.picture = "ATGAAACCCTAA",
          .start = 1500,
          .query = "q9",
          .sequence = 1,
          .rank = 2,
          .flags = DULSE_FLAG_RETROCOPY}});
    annotation.add_unplaced("q1", "no locus: 3 seeds");
    BOOST_TEST(browse(annotation, R"js(
        say(texts("#totals dd"), texts(".outcome"));
        say(texts("#plots figure:nth-child(2) title"));
        say(texts("#models tbody tr:first-child td"));
        say(measure(".exon"), measure(".cds"), measure(".rival"), texts("#drawing .margin"));
        say(texts("#introns td"), texts("#more td"));

        point(all("#drawing .exon")[1], true);
        say("dragged", measure(".exon"));
        click("#whole-gene");
        point(all("#drawing [data-model] rect")[0], false);
        say("clicked", texts("#models [aria-current=true] td:first-child"));
        press("ArrowDown");
        say("pressed", texts("#gene-title"), texts("#introns td:nth-child(2)"), texts("#more td:nth-child(2)"));

        for (const column of ["Query", "Query", "Identity", "Location"]) {
            click("#models th button", column);
            say(column, queries());
        }
        for (const text of ["ABC1", "q9 retro", "chr2:701-1,000", "seeds", "nowhere"]) {
            search(text);
            say(text, queries(), all("#gene")[0].hidden);
        }
        click(".outcome", "partial");
        say("partial", queries());

        HTMLAnchorElement.prototype.click = function () {
            const saved = new DOMParser().parseFromString(decodeURIComponent(this.href.split(",")[1]), "image/svg+xml");
            say(this.download, saved.documentElement.namespaceURI, saved.querySelectorAll(".exon").length);
        };
        click("#save-drawing");
    )js") == R"(3;75.0%;50.0%;25.0%;50.0% | Complete2;Flagged1;partial1;Unplaced1;no locus1
84.5 to 85: 1;97 to 97.5: 1;99.5 to 100: 1
q10;35;abc1;chr1:101–235 (+);1;3;97.1%;100%;2.5;1 of 2;
100-113;163-173;223-235;163-173 | 103-113;163-173;223-233 | 217-235 | 2.5;∞
1;114–163;GT-AG;50;∞;0;2;174–223;GT-AG;50;2.5;7 | 218–235;exon 3, 5′ end +6 bp;18;2.5
dragged | 163-173;163-173
clicked | q2
pressed | g2 | 758–807;704–753 | exon 1, 3′ end +6 bp
Query | q1;q2;q9;q9;q10
Query | q10;q9;q9;q2;q1
Identity | q9;q10;q2;q9;q1
Location | q10;q2;q9;q9;q1
ABC1 | q10;q2 | false
q9 retro | q9 | false
chr2:701-1,000 | q9 | false
seeds | q1 | true
nowhere |  | true
partial | q2
g1.t2.svg | http://www.w3.org/2000/svg | 4
)");
}

BOOST_AUTO_TEST_CASE(a_prediction_opens_with_its_doubtful_genes) {
    Annotation annotation({"chr1"},
                          {{.picture = "ccATGAAA CCCTAA", .query = "p1"},
                           {.picture = "ATGAAA CCCGGGTAA", .start = 102, .intron_length = 47, .isoform = true},
                           {.picture = "GGAAAC CCTGA", .start = 500, .query = "p2", .phase = 2},
                           {.picture = "acgtacgt", .start = 900}});
    annotation.name_files();
    annotation.predict();
    annotation.model(0).reads = 12;
    annotation.model(0).support |= DULSE_SUPPORT_READS;
    annotation.model(2).confidence = 0.2;
    annotation.genes[2].type = "pseudogene";
    dulse_gene& gene = annotation.genes[0];
    const float depths[] = {8, 8, 0, 0};
    const dulse_read_junction junctions[] = {{{108, 155}, 3, true}};
    gene.coverage = std::data(depths);
    gene.coverage_count = std::size(depths);
    gene.read_junctions = std::data(junctions);
    gene.read_junction_count = std::size(junctions);
    BOOST_TEST(
        browse(annotation, R"js(
        say(texts("#totals dd"), texts(".outcome"));
        say(texts("#plots figcaption").split(";").slice(4).join(";"));
        say(queries(), texts("#models .doubtful"), texts("#gene-place"));
        search("p1 dehydrogenase");
        say(queries(), texts("#more td"));
        say(texts("#drawing g > text").split(";").slice(1).join(";"), texts("#drawing [clip-path] title"));
        say(measure(".depth"), measure(".exon"));
        point(all("#drawing [data-model] rect")[0], false);
        say(texts("#models [aria-current=true] td:first-child"));
    )js") ==
        R"(3;2;50.0%;100%;33.3%;0% | Homology and reads1;Homology2;Reads0;Neither0;Complete1;Open end1;Non-coding0;Pseudogenes1;a.fa75.0%;b.fa20.0%
Proteins median 3;Exons in a gene 0% have one;Exons median 6;Introns median 50
g2.t1;g3.t1;g1.t1 | 0.20 | g1.t1 · chr1:101–164 (+) · 64 bp · confidence 0.90 · Alcohol dehydrogenase 2
g1.t1 | p1;a.fa;75.0%;other;a.fa;50.0%
Coverage (0–8);Spliced reads;g1.t1 (12 reads);g1.t2 | 109–158: 0 spliced reads;109–155: 3 spliced reads
100-164 | 100-108;158-164;102-108;155-164
g1.t2
)");
}

BOOST_AUTO_TEST_CASE(a_lift_shows_where_its_genes_went) {
    Annotation annotation({"chr1"}, {{.picture = "ATGAAA CCCTAA"}, {.picture = "ATGAAA CCCTAA", .start = 1500}});
    annotation.add_unplaced("lost", "not found: nothing like it");
    annotation.add_unplaced("old", "not a gene");
    annotation.lift();
    const dulse_origin moved{"old", 3000, {2950, 3000}, DULSE_REVERSE, "broken", 0.4};
    annotation.genes[1].origin = &moved;
    BOOST_TEST(browse(annotation, R"js(
        say(texts("#totals dd"), texts(".outcome"));
        say(queries(), texts("#models tbody tr:nth-child(2) td"), texts("#more td"));
        say(all("#synteny [data-status]").map(dots => dots.getAttribute("d")).join(";"));
        const {x, y} = all("#synteny [data-status=intact]")[0].getBoundingClientRect();
        all("#synteny svg")[0].dispatchEvent(new MouseEvent("click", {clientX: x, clientY: y}));
        say(texts("#gene-title"));
    )js") == R"(2;33.3%;0%;33.3%;33.3% | Intact1;Mended0;Partial0;Broken1;Not lifted1;not found1
g2;lost;g1;old | lost;tRNA;old:11–80;Not lifted: not found: nothing like it | old:2,951–3,000 (−);50;100%
;M268,273h0;M95,304h0;;M562,72h0
g1
)");
}

BOOST_FIXTURE_TEST_CASE(a_reader_finds_filters_and_saves_a_list, Thirty) {
    annotation.genes[29].name = "=1+1";
    annotation.model(29).id = "=1+1";
    BOOST_TEST(browse(annotation, R"js(
        search("g1");
        say(texts("#gene-title"), texts("#row-count"));
        for (const text of ["none", "I", "I:1000..1300", "ii:1-10"]) {
            search(text);
            say(text, texts("#row-count"));
        }
        search("II");
        click(".outcome", "Neither");
        choose("#group", "Doubtful");
        say(queries(), texts("#filters button"), texts("[aria-pressed=true]"));
        click(".outcome", "Homology2");
        say(queries());
        click("#filters button", "Neither");
        HTMLAnchorElement.prototype.click = function () {
            say(this.download, decodeURIComponent(this.href.split(",")[1]).replaceAll("\t", "/"));
        };
        click("#save-table");
        search("");
        for (const name of ["Doubtful", "Homology"]) click("#filters button", name);
        choose("#page-length", "100");
        say(all("#models tbody tr").length);
    )js") == R"(g1 | 1–11 of 11
none | 1–10 of 10
I | 1–20 of 20
I:1000..1300 | 1–2 of 2
ii:1-10 | 1–1 of 1
g22.t1;g28.t1 | Neither ×;Doubtful × | Neither10
g22.t1;g24.t1;g26.t1;g28.t1;=1+1
genes.tsv | Transcript/Location/Exons/Residues/Confidence/Support/With reads/Best query/Description/Flags
g24.t1/II:601-662(+)/2/3/0.1/homology/0/p/Alcohol dehydrogenase 2/
g26.t1/II:1001-1062(+)/2/3/0.1/homology/0/p/Alcohol dehydrogenase 2/
'=1+1/II:1801-1862(+)/2/3/0.1/homology/0/p/Alcohol dehydrogenase 2/

30
)");
}

BOOST_FIXTURE_TEST_CASE(the_address_holds_what_is_shown, Thirty) {
    BOOST_TEST(browse(annotation, R"js(
        const tell = () => say(location.hash, all("#search")[0].value, texts("#filters button"), texts("[aria-sort]"),
            all("#gene")[0].hidden ? texts("#notice") : texts("#gene-title"));
        const after = action => new Promise(resolve => {
            window.addEventListener("hashchange", resolve, {once: true});
            action();
        }).then(tell);
        tell();
        say("in view", all("#drawing")[0].getBoundingClientRect().bottom <= innerHeight);
        for (const text of ["g", "g2", "g22"]) search(text);
        tell();
        click("#filters button");
        after(() => history.back())
            .then(() => after(() => history.back()))
            .then(() => after(() => location.hash = "g7"))
            .then(() => after(() => location.hash = "g99%"));
    )js",
                      "#id=g28.t1&search=II&show=Neither&sort=-Exons") ==
               R"(#id=g28.t1&search=II&show=Neither&sort=-Exons | II | Neither × | Exons | g28
in view | true
#id=g22.t1&search=g22&show=Neither&sort=-Exons | g22 | Neither × | Exons | g22
#id=g22.t1&search=g22&show=Neither&sort=-Exons | g22 | Neither × | Exons | g22
#id=g28.t1&search=II&show=Neither&sort=-Exons | II | Neither × | Exons | g28
#g7 |  |  | Confidence | g7
#g99% |  |  | Confidence | This report has no gene or transcript “g99%”.
)");
}

BOOST_FIXTURE_TEST_CASE(the_run_tells_of_itself_and_of_what_it_left_out, Thirty) {
    annotation.left_out.emplace_back(annotation.genes.back(), "too weak: 3 bits");
    annotation.genes.pop_back();
    annotation.notes = {{"Training", "on 200 genes"}};
    const dulse_setting stated[] = {{"min_intron", "20", true}, {"max_intron", "5000", false}};
    annotation.run.settings = std::data(stated);
    annotation.run.setting_count = std::size(stated);
    BOOST_TEST(
        browse(annotation, R"js(
        say(texts("#about dt"), texts("#about dd"));
        say(texts("#totals dd").split(";")[0], texts("#row-count"));
        click(".outcome", "too weak");
        say(queries(), texts("#gene-place").includes("left out: too weak: 3 bits"), measure(".cds"));
    )js") ==
        R"(Training;Longest intron;Settings | on 200 genes;50 bp, in g1.t1; the limit was 5,000;max_intron: 5000All settingsmin_intron: 20
max_intron: 5000
29 | 1–25 of 29
g30.t1 | true | 1800-1806;1856-1862
)");
}

BOOST_AUTO_TEST_CASE(a_lift_names_its_sequences_and_draws_its_faults) {
    std::vector<Sketch> sketches;
    for (std::int64_t index = 1; index <= 18; ++index)
        sketches.push_back({.picture = "ATGAAA CCCTAA", .start = 100 * index});
    Annotation annotation({"chr1"}, sketches);
    annotation.add_unplaced("lost", "not found");
    annotation.add_unplaced("exon-7", "part lost: g1 is lifted without it");
    annotation.lift();
    std::deque<std::pair<std::string, dulse_origin>> origins;
    for (dulse_gene& gene : annotation.genes) {
        auto& [name, origin] = origins.emplace_back("chromosome" + std::to_string(origins.size()), *gene.origin);
        origin.sequence_name = name.c_str();
        gene.origin = &origin;
    }
    const dulse_attribute notes[] = {{"lift_note", "frameshift at chr1:104"},
                                     {"lift_note", "the CDS ends early in the target"}};
    annotation.genes[0].attributes = std::data(notes);
    annotation.genes[0].attribute_count = std::size(notes);
    BOOST_TEST(browse(annotation, R"js(
        say(texts("#run").split(" of ")[0], all("#synteny .reference").length, collide("#synteny .reference"));
        for (const text of ["not lifted", "chromosome1", "chromosome2:1300..1310", "g1"]) {
            search(text);
            say(queries().split(";").slice(0, 2));
        }
        say(all("#models .wraps").some(cell => cell.scrollWidth > cell.clientWidth));
        say(all("#drawing g .lesion").map(mark => mark.parentNode.textContent));
    )js") == "19 genes | 19 | false\nlost,exon-7\ng2\ng3\ng1,g10\nfalse\nA frameshift at 104\n");
}

BOOST_AUTO_TEST_CASE(the_drawing_serves_a_phone_and_a_keyboard) {
    Annotation annotation({"chr1"}, {{.picture = "ATGAAA CCCTAA"},
                                     {.picture = "ATGAAA CCCGGGTAA", .intron_length = 47, .isoform = true}});
    annotation.predict();
    const float depths[] = {8, 8};
    const dulse_read_junction junctions[] = {{{106, 153}, 30, true}, {{110, 150}, 4, true}, {{104, 158}, 500, true}};
    dulse_gene& gene = annotation.genes[0];
    gene.coverage = std::data(depths);
    gene.coverage_count = std::size(depths);
    gene.read_junctions = std::data(junctions);
    gene.read_junction_count = std::size(junctions);
    BOOST_TEST(browse(annotation, R"js(
        document.body.style.width = "390px";
        window.dispatchEvent(new Event("resize"));
        const drawing = all("#drawing > svg")[0];
        say(drawing.getBoundingClientRect().width === Number(drawing.getAttribute("width")), collide("#drawing text"),
            drawing.getBBox().x + drawing.getBBox().width <= Number(drawing.getAttribute("width")));
        for (const arc of all("#drawing [clip-path] path")) arc.removeAttribute("stroke-dasharray");
        say(all("#drawing .count").map(count => {
            const place = new DOMPoint(count.getAttribute("x"), count.getAttribute("y") - 4);
            const arcs = all("#drawing [clip-path] path").filter(arc => arc.isPointInStroke(place));
            return `${count.textContent} on ${arcs.map(arc => arc.parentNode.textContent.split(":")[0])}`;
        }).join(";"));

        const whole = measure(".cds");
        for (const key of ["+", "ArrowLeft", "ArrowLeft"]) press(key, "#drawing");
        say(whole, measure(".cds"));
        click("#whole-gene");
        press("Enter", "#introns tbody tr");
        say(all("#whole-gene")[0].disabled);
        press("Enter", "#drawing [data-model]");
        say(texts("#gene-place").split(" ")[0], document.activeElement.id);
    )js") == R"(true | false | true
0 on 107–156;500 on 105–158;30 on 107–153;4 on 111–150
100-106;156-162;100-106;153-162 | 100-106;100-106
false
g1.t2 | drawing
)");
}

BOOST_AUTO_TEST_CASE(hostile_names_stay_text) {
    const std::string name = R"(</script><!--<script><img src=x>"'\&amp;é)";
    Annotation annotation({name}, {{.picture = "ATGAAA TAA", .query = name, .gene_name = name}});
    annotation.add_unplaced(name, name);
    BOOST_TEST(browse(annotation, R"js(
        say(queries(), texts("#gene-title"), texts("#drawing title").split(";Exon")[0].includes(texts("#gene-title")));
        say(texts("#models .note"), all("img").length);
    )js") == name + ';' + name + " | " + name + " | true\nUnplaced: " + name + " | 0\n");
}

BOOST_AUTO_TEST_CASE(an_empty_run_has_a_page) {
    BOOST_TEST(browse(Annotation({"chr1"}, {}), R"js(
        say(texts("#totals dd"), texts("#row-count"), all("#plots figure").length);
        say(all("#plots")[0].innerHTML.includes("NaN"));
    )js") == "0;–;–;–;– | Nothing matches | 4\nfalse\n");
}

BOOST_AUTO_TEST_CASE(the_document_stays_small_with_30000_genes) {
    std::vector<Sketch> sketches;
    for (std::int64_t index = 1; index <= 30'000; ++index) {
        sketches.push_back(
            {.picture = "ATGA A A C C CTAA", .start = 400 * index, .query = "q" + std::to_string(index)});
    }
    BOOST_TEST(browse(Annotation({"chr1"}, sketches), R"js(
        say(texts("#gene-title"), texts("#row-count"), all("*").length < 1000);
        click("#next-page");
        say(texts("#gene-title"));
        search("q2999");
        say(texts("#row-count"));
    )js",
                      "#g20000.t1") == "g20000 | 19,976–20,000 of 30,000 | true\ng20001\n1–11 of 11\n");
}

BOOST_AUTO_TEST_SUITE_END()
