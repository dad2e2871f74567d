#include "simulation.hpp"

#include <algorithm>
#include <numeric>
#include <sstream>

#include <fmt/format.h>

#include <dulse/model/genetic_code.hpp>

namespace dulse::test {
namespace {

std::string range(std::size_t begin, std::size_t end) {
    return ' ' + std::to_string(begin) + '-' + std::to_string(end);
}

std::vector<std::string> split(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
    return parts;
}

std::vector<Predicted> read_transcripts(const std::string& gff3) {
    std::vector<Predicted> all;
    for (const std::string& line : split(gff3, '\n')) {
        const std::vector<std::string> fields = split(line, '\t');
        if (fields.size() != 9) continue;
        if (fields[2] == "mRNA" || fields[2] == "pseudogenic_transcript") {
            all.push_back({fields[0] + ' ' + fields[6], fields[2]});
            for (const std::string& pair : split(fields[8], ';')) {
                all.back().attributes[pair.substr(0, pair.find('='))] = pair.substr(pair.find('=') + 1);
            }
        } else if (!all.empty() && fields[2] == (all.back().type == "mRNA" ? "CDS" : "exon")) {
            all.back().shape += range(std::stoul(fields[3]) - 1, std::stoul(fields[4]));
        }
    }
    return all;
}

}  // namespace

std::string Design::cds() const { return std::accumulate(exons.begin(), exons.end(), std::string()); }

std::string Simulation::noncoding(int length) {
    std::string bases;
    while (std::ssize(bases) < length) bases += "AAATTTCCGG"[below(10)];
    return bases;
}

Design Simulation::design(int exon_count, int exon_length) {
    std::string cds = "ATG";
    while (std::ssize(cds) < exon_count * exon_length) {
        const std::string codon{"AACGGGT"[below(7)], "AACCGTT"[below(7)], "ACCCCGGT"[below(8)]};
        if (codon != "TAA" && codon != "TAG" && codon != "TGA") cds += codon;
    }
    cds += "TAA";
    Design gene;
    for (int left = exon_count; left > 1; --left) {
        const std::size_t length = cds.size() / left - 30 + below(60);
        gene.exons.push_back(cds.substr(0, length));
        cds.erase(0, length);
        // Drawn in turn: within one expression, the order would be the compiler's choice.
        const std::string after_branch = noncoding(6);
        const std::string before_branch = noncoding(40 + below(40));
        gene.introns.push_back(fmt::format("GTAAGT{}TACTAAC{}TTTTCTTTCAG", before_branch, after_branch));
    }
    gene.exons.push_back(cds);
    return gene;
}

Shape Simulation::plant(const Design& gene, const std::string& sequence, int flank) {
    std::string letters = flank > 0 ? noncoding(flank) + "TAAACA" : "";
    std::vector<std::pair<std::size_t, std::size_t>> exons;
    for (std::size_t index = 0; index < gene.exons.size(); ++index) {
        if (index > 0) letters += gene.introns[index - 1];
        exons.emplace_back(letters.size(), letters.size() + gene.exons[index].size());
        letters += gene.exons[index];
    }
    letters += noncoding(flank);
    if (is_turned) {
        io::Bases bases = io::encode(letters);
        io::reverse_complement(bases);
        letters = io::decode(bases);
        for (auto& [begin, end] : exons) std::tie(begin, end) = std::pair(letters.size() - end, letters.size() - begin);
        std::ranges::reverse(exons);
    }
    Shape shape = sequence + (is_turned ? " -" : " +");
    std::string& whole = sequences[sequence];
    for (const auto& [begin, end] : exons) shape += range(whole.size() + begin, whole.size() + end);
    whole += letters;
    is_turned = !is_turned;
    return shape;
}

void Simulation::add_protein(const std::string& name, const std::string& cds, const std::string& file, int changed) {
    const GeneticCode code = *GeneticCode::find(1);
    const io::Bases bases = io::encode(cds);
    std::string protein;
    for (std::size_t at = 0; at + 3 < bases.size(); at += 3) {
        const char residue = code.translate(&bases[at]);
        if (residue == '*') {
            protein += cds[at + 1] == 'G' ? 'U' : 'Q';  // selenocysteine, or as in ciliates
        } else {
            protein += at > 0 && 10 * below(10) < changed ? "ADEGKLNSTV"[below(10)] : residue;
        }
    }
    proteomes[file] += '>' + name + " product of " + name + '\n' + protein + '\n';
}

std::vector<Shape> Simulation::plant_known(int count) {
    std::vector<Shape> shapes;
    for (int number = 0; number < count; ++number) {
        const Design gene = design(2 + number % 3, 150);
        shapes.push_back(plant(gene));
        add_protein("known" + std::to_string(number), gene.cds());
    }
    return shapes;
}

std::string Simulation::command() {
    std::string fasta;
    for (const auto& [name, letters] : sequences) fasta.append(">").append(name).append("\n").append(letters) += '\n';
    write("species.fa", fasta);
    std::string words = "dulse predict --genome species.fa --max-intron 2000";
    for (const auto& [file, proteins] : proteomes) {
        write(file, proteins);
        words += " --proteins " + file;
    }
    return words + ' ';
}

std::vector<Predicted> Simulation::predict(const std::string& flags) {
    const Reply reply = run(command() + flags);
    errors = reply.errors;
    return read_transcripts(reply.output);
}

const Predicted* find(const std::vector<Predicted>& all, const Shape& shape) {
    const auto found = std::ranges::find(all, shape, &Predicted::shape);
    return found == all.end() ? nullptr : &*found;
}

int count_found(const std::vector<Predicted>& all, const std::vector<Shape>& shapes) {
    return static_cast<int>(
        std::ranges::count_if(shapes, [&](const Shape& shape) { return find(all, shape) != nullptr; }));
}

}  // namespace dulse::test
