#include "world.hpp"

#include <algorithm>
#include <cctype>
#include <sstream>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include <dulse/model/genetic_code.hpp>

namespace dulse::test {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
    return parts;
}

char complement(char letter) { return "TGCAtgcaN"[std::string_view("ACGTacgtN").find(letter)]; }

bool has_attributes(const Row& found, const Row& wanted) {
    return std::ranges::all_of(split(wanted.attributes, ';'), [&](const std::string& entry) {
        return has(entry, "pos:") || has(entry, "_range") || has(';' + found.attributes + ';', ';' + entry + ';');
    });
}

}  // namespace

std::string Row::text() const {
    return fmt::format("{}\tmade\t{}\t{}\t{}\t.\t{}\t{}\t", sequence, type, first, last, strand, phase);
}

std::string Row::value(const std::string& key) const {
    for (const std::string& entry : split(attributes, ';')) {
        if (entry.starts_with(key + '=')) return entry.substr(key.size() + 1);
    }
    return "";
}

Row Lifted::row(const std::string& id) const {
    const auto found = std::ranges::find(rows, id, [](const Row& each) { return each.value("ID"); });
    return found == rows.end() ? Row{} : *found;
}

int Lifted::count(const std::string& type) const {
    return static_cast<int>(std::ranges::count(rows, type, &Row::type));
}

void turn(Contig::iterator begin, Contig::iterator end) {
    std::reverse(begin, end);
    for (Letter& base : std::span(begin, end))
        base = {complement(base.letter), base.sequence, base.position, !base.is_turned};
}

Contig new_bases(const std::string& letters) {
    Contig bases;
    for (const char letter : letters) bases.push_back({letter});
    return bases;
}

std::string reversed(const std::string& letters) {
    std::string other(letters.rbegin(), letters.rend());
    std::ranges::transform(other, other.begin(), complement);
    return other;
}

std::string protein_of(const std::string& coding, int code) {
    const io::Bases bases = io::encode(coding);
    const GeneticCode table = *GeneticCode::find(code);
    std::string protein;
    for (std::size_t at = 0; at + 3 <= bases.size(); at += 3) protein += table.translate(&bases[at]);
    if (protein.ends_with('*')) protein.pop_back();
    return protein;
}

World::World() { begin_sequence("chrA"); }

int World::pick(int least, int most) { return least + static_cast<int>(random() % (most - least + 1)); }

std::string World::dna(int length) {
    std::string letters;
    while (std::ssize(letters) < length) letters += "acgt"[pick(0, 3)];
    return letters;
}

std::string World::codons(int count) {
    std::string letters;
    while (std::ssize(letters) < 3 * count) {
        std::string codon{"ACGT"[pick(0, 3)], "ACGT"[pick(0, 3)], "ACGT"[pick(0, 3)]};
        if (has("ATG ATA TAA TAG TGA AGA AGG", codon)) continue;
        if (has("GC CG GG CT CC TC AC GT", codon.substr(0, 2))) codon[2] = static_cast<char>(std::tolower(codon[2]));
        letters += codon;
    }
    return letters;
}

void World::begin_sequence(const std::string& name) { reference.emplace_back(name, dna(700)); }

World::Range World::add(const std::string& letters) {
    std::string& sequence = reference.back().second;
    sequence += letters;
    return {static_cast<int>(sequence.size() - letters.size()) + 1, static_cast<int>(sequence.size())};
}

void World::add_row(const std::string& type, Range range, const std::string& attributes, char phase, char strand) {
    rows.push_back({reference.back().first, type, range.first, range.last, strand, phase, attributes});
}

std::vector<World::Range> World::add_spliced(const std::string& transcript, const std::vector<int>& cuts) {
    std::vector<Range> exons;
    for (std::size_t index = 0, begin = 0; index <= cuts.size(); ++index) {
        const std::size_t end = index < cuts.size() ? cuts[index] : transcript.size();
        if (index > 0) add("GTAAGT" + dna(pick(60, 200)) + "TTTCTTTTCCTTGCAG");
        exons.push_back(add(transcript.substr(begin, end - begin)));
        begin = end;
    }
    return exons;
}

std::vector<World::Range> World::add_gene(const std::string& name, const GenePlan& plan) {
    std::vector<int> cuts = plan.cuts;
    for (int& cut : cuts) cut += static_cast<int>(plan.front.size());
    std::vector<Range> exons = add_spliced(plan.front + plan.coding + plan.back, cuts);
    const Range whole{exons.front().first, exons.back().last};
    add_row("gene", whole, fmt::format("ID=gene-{0};Name={0};Dbxref=a:1,b:2;Note=x%3By%2Cz", name));
    add_row("mRNA", whole, fmt::format("ID=rna-{0};Parent=gene-{0}", name));
    int done = 3 - plan.phase;
    for (const Range exon : exons) {
        const Range coding{std::max(exon.first, whole.first + static_cast<int>(plan.front.size())),
                           std::min(exon.last, whole.last - static_cast<int>(plan.back.size()))};
        add_row("exon", exon, "Parent=rna-" + name);
        add_row("CDS", coding, fmt::format("ID=cds-{0};Parent=rna-{0}{1}", name, plan.note), "021"[done % 3]);
        done += coding.last - coding.first + 1;
    }
    add(dna(plan.spacer));
    proteins["rna-" + name] = protein_of(plan.coding.substr(plan.phase));
    return exons;
}

void World::derive(double divergence) {
    genome.clear();
    for (const auto& [name, letters] : reference) {
        Contig& contig = genome.emplace_back();
        for (const char letter : letters) {
            const std::size_t kind = std::string_view("acgt").find(letter);
            const bool changes = kind != std::string_view::npos && pick(0, 999) < 1000 * divergence;
            contig.push_back({changes ? "acgt"[(kind + pick(1, 3)) % 4] : letter, static_cast<int>(genome.size()) - 1,
                              static_cast<int>(contig.size()) + 1});
        }
    }
}

Contig::iterator World::base_at(int position) { return genome.back().begin() + position - 1; }

Lifted World::lift(const std::string& flags, const std::string& genes) {
    std::string text;
    for (const auto& [name, letters] : reference) text += fmt::format(">{}\n{}\n", name, letters);
    write("ref.fa", text);
    text.clear();
    for (std::size_t index = 0; index < genome.size(); ++index) {
        text += fmt::format(">c{}\n", index);
        for (const Letter& base : genome[index]) text += static_cast<char>(std::toupper(base.letter));
        text += '\n';
    }
    write("new.fa", text);
    text = genes;
    for (const Row& row : genes.empty() ? rows : std::vector<Row>()) text += row.text() + row.attributes + '\n';
    write("ref.genes", text);
    run("dulse lift --genome new.fa --reference ref.fa --reference-genes ref.genes -o new.gff3 -o new.faa " + flags);

    Lifted lifted{read("new.gff3")};
    for (const std::string& line : split(lifted.text, '\n')) {
        const std::vector<std::string> cells = split(line, '\t');
        if (line.starts_with('#')) continue;
        lifted.rows.push_back({cells.at(0), cells.at(2), std::stoi(cells.at(3)), std::stoi(cells.at(4)), cells.at(6)[0],
                               cells.at(7)[0], cells.at(8)});
    }
    std::string name;
    for (const std::string& line : split(read("new.faa"), '\n')) {
        if (line.starts_with('>')) name = line.substr(1, line.find(' ') - 1);
        if (!line.starts_with('>')) lifted.proteins[name] += line;
    }
    return lifted;
}

std::vector<Row> World::expected_rows() const {
    struct Place {
        int contig = -1;
        int position = 0;
        bool is_turned = false;
    };
    std::map<std::string, std::vector<Place>> places;
    for (const auto& [name, letters] : reference) places[name].resize(letters.size() + 1);
    for (int contig = 0; contig < std::ssize(genome); ++contig) {
        for (int position = 1; const Letter& base : genome[contig]) {
            if (base.sequence >= 0)
                places[reference[base.sequence].first][base.position] = {contig, position, base.is_turned};
            ++position;
        }
    }
    std::vector<Row> expected;
    for (Row row : rows) {
        const Place first = places[row.sequence].at(row.first);
        const Place last = places[row.sequence].at(row.last);
        if (first.contig < 0 || first.contig != last.contig) continue;
        row.sequence = fmt::format("c{}", first.contig);
        std::tie(row.first, row.last) = std::minmax(first.position, last.position);
        if (first.is_turned && row.strand != '.') row.strand = row.strand == '+' ? '-' : '+';
        expected.push_back(row);
    }
    return expected;
}

void World::check_rows(const Lifted& lifted) const {
    std::multimap<std::string, const Row*> found;
    for (const Row& row : lifted.rows) found.emplace(row.text(), &row);
    for (const Row& wanted : expected_rows()) {
        const auto [begin, end] = found.equal_range(wanted.text());
        BOOST_CHECK_MESSAGE(
            std::any_of(begin, end, [&](const auto& each) { return has_attributes(*each.second, wanted); }),
            "lacks " << wanted.text() << wanted.attributes);
    }
}

void World::check_every_way(double divergence) {
    for (const std::string_view way : {"equal", "shifted", "turned"}) {
        BOOST_TEST_CONTEXT("on a genome that is " << way) {
            derive(way == "turned" ? divergence : 0);
            for (Contig& contig : genome) {
                const Contig more = new_bases(dna(way == "equal" ? 0 : pick(100, 900)));
                contig.insert(contig.begin(), more.begin(), more.end());
                if (way == "turned") turn(contig.begin(), contig.end());
            }
            const Lifted lifted = lift();
            check_rows(lifted);
            BOOST_TEST(lifted.rows.size() == rows.size());
            BOOST_CHECK(lifted.proteins == proteins);
            for (const Row& row : lifted.rows) {
                if (row.value("Parent").empty()) BOOST_TEST(row.value("lift_status") == "intact", row.attributes);
            }
        }
    }
}

}  // namespace dulse::test
