#include "support/lab.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

namespace dulse::test {
namespace {

bool is_stop(const std::string& codon) { return codon == "TAA" || codon == "TAG" || codon == "TGA"; }

std::vector<std::string> split(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
    return parts;
}

Attributes read_attributes(const std::string& column) {
    Attributes attributes;
    for (const std::string& pair : split(column, ';')) {
        attributes[pair.substr(0, pair.find('='))] = pair.substr(pair.find('=') + 1);
    }
    return attributes;
}

int shell(const Scratch& folder, const std::string& command) {
    const int status = std::system(fmt::format("cd '{}' && ({}) 2>log", folder.path().string(), command).c_str());
    return WEXITSTATUS(status);
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const Spans& spans) {
    for (const Span span : spans) stream << span.begin << '-' << span.end << ' ';
    return stream;
}

std::string reverse_complement(std::string letters) {
    std::ranges::reverse(letters);
    for (char& letter : letters) letter = "TGCAYRN"[std::string_view("ACGTRYN").find(letter)];
    return letters;
}

std::string translate(const std::string& cds) {
    constexpr std::string_view amino_acids = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF";
    std::string protein;
    for (std::size_t at = 0; at + 3 <= cds.size(); at += 3) {
        std::size_t index = 0;
        for (const char letter : cds.substr(at, 3)) index = 4 * index + std::string_view("ACGT").find(letter);
        protein += amino_acids[index];
    }
    if (protein.ends_with('*')) protein.pop_back();
    return protein;
}

std::string Lab::bases(long length) {
    std::string letters(length, 'A');
    for (char& letter : letters) letter = "ACGT"[random_() % 4];
    return letters;
}

std::string Lab::codons(long length) {
    std::string letters;
    while (std::ssize(letters) < length) {
        if (const std::string codon = bases(3); !is_stop(codon)) letters += codon;
    }
    return letters;
}

std::string Lab::cds(long length) { return "ATG" + codons(length - 6) + "TAA"; }

std::string Lab::intron(long length, const std::string& first, const std::string& last) {
    return first + "AAGT" + bases(length - 18) + "TTTCTTTTTC" + last;
}

std::string Lab::diverge(std::string cds, double share) {
    for (std::size_t at = 3; at + 3 < cds.size(); ++at) {
        if (static_cast<double>(random_() % 1000) >= 1000 * share) continue;
        const char was = cds[at];
        while (cds[at] == was || is_stop(cds.substr(at / 3 * 3, 3))) cds[at] = bases(1)[0];
    }
    return cds;
}

std::string Lab::misread(const std::string& transcript) {
    std::string read;
    for (const char letter : transcript) {
        const auto percent = random_() % 100;
        if (percent >= 6) read += letter;
        if (percent >= 3 && percent < 8) read += bases(1);
    }
    return read;
}

Span Lab::add(const std::string& letters) {
    genome += letters;
    return {std::ssize(genome) - std::ssize(letters), std::ssize(genome)};
}

Spans Lab::add_gene(const std::string& transcript, const std::vector<long>& lengths,
                    const std::vector<std::string>& introns) {
    Spans exons;
    std::size_t used = 0;
    for (std::size_t index = 0; index < lengths.size(); ++index) {
        exons.push_back(add(transcript.substr(used, lengths[index])));
        used += lengths[index];
        add(introns[index]);
    }
    exons.push_back(add(transcript.substr(used)));
    return exons;
}

Span Lab::as_given(Span span) const {
    return turned_ ? Span{std::ssize(genome) - span.end, std::ssize(genome) - span.begin} : span;
}

std::string Lab::reads_for(const Spans& exons) {
    Spans given;
    for (const Span exon : exons) given.push_back(as_given(exon));
    std::ranges::sort(given);
    std::string cigar;
    for (std::size_t index = 0; index < given.size(); ++index) {
        if (index > 0) cigar += fmt::format("{}N", given[index].begin - given[index - 1].end);
        cigar += fmt::format("{}M", given[index].end - given[index].begin);
    }
    std::string sam = fmt::format("@SQ\tSN:chr\tLN:{}\n", genome.size());
    for (int read = 0; read < 8; ++read) {
        sam += fmt::format("r{}\t0\tchr\t{}\t60\t{}\t*\t0\t0\t*\t*\n", read, given.front().begin + 1, cigar);
    }
    files.write("reads.sam", sam);
    BOOST_REQUIRE_EQUAL(shell(files, "samtools sort -o reads.bam reads.sam && samtools index reads.bam"), 0);
    return " --bam reads.bam ";
}

std::string Lab::as_reference(const std::string& lines) {
    files.write("reference.fa", ">r\n" + genome + '\n');
    files.write("reference.gff3", lines);
    return " --reference reference.fa --reference-genes reference.gff3 ";
}

std::string Lab::protein() const {
    std::string text = read_file(files / "out.faa");
    BOOST_REQUIRE_EQUAL(std::ranges::count(text, '>'), 1);
    text.erase(0, text.find('\n'));
    std::erase(text, '\n');
    return text;
}

Span Lab::contig(const std::string& name) const {
    if (name == "two") return {second_contig, std::ssize(genome)};
    return {0, second_contig > 0 ? second_contig : std::ssize(genome)};
}

int Lab::run(const std::vector<std::string>& queries, const std::string& flags) {
    std::string contigs;
    for (const std::string name : {"chr", "two"}) {
        if (name == "two" && second_contig == 0) break;
        const std::string letters = genome.substr(contig(name).begin, contig(name).end - contig(name).begin);
        contigs += fmt::format(">{}\n{}\n", name, turned_ ? reverse_complement(letters) : letters);
    }
    files.write("genome.fa", contigs);
    std::string fasta;
    for (std::size_t index = 0; index < queries.size(); ++index) {
        fasta += fmt::format(">q{}\n{}\n", index, queries[index]);
    }
    files.write("queries.fa", fasta);
    return shell(files, fmt::format("DULSE_PLUGIN_PATH='{0}/tests/checked' '{0}/bin/dulse' annotate {1} --genome "
                                    "genome.fa {2} -t 1 -o out.gff3",
                                    DULSE_BUILD_DIRECTORY, flags, queries.empty() ? "" : "--queries queries.fa"));
}

std::vector<Found> Lab::annotate(const std::vector<std::string>& queries, const std::string& flags) {
    const int status = run(queries, flags);
    BOOST_REQUIRE_MESSAGE(status == 0, log());
    std::vector<Found> models;
    std::string gene_name;
    for (const std::string& line : split(output(), '\n')) {
        const std::vector<std::string> columns = split(line, '\t');
        if (columns.size() != 9) continue;
        const Span whole = contig(columns[0]);
        const Span given{std::stol(columns[3]) - 1, std::stol(columns[4])};
        const Span span = turned_ ? Span{whole.end - given.end, whole.end - given.begin}
                                  : Span{whole.begin + given.begin, whole.begin + given.end};
        BOOST_TEST((span.begin >= whole.begin && span.begin < span.end && span.end <= whole.end), line);
        const std::string& type = columns[2];
        Attributes attributes = read_attributes(columns[8]);
        if (type == "gene") gene_name = attributes["Name"];
        if (type == "mRNA" || type == "transcript") {
            models.push_back(
                {attributes, columns[0], gene_name, std::stod(columns[5]), columns[6][0] == forward() ? '+' : '-'});
        }
        const auto put = [this](auto& list, const auto& item) {
            list.insert(turned_ ? list.begin() : list.end(), item);
        };
        if (type == "exon") put(models.back().exons, span);
        if (type == "intron") put(models.back().introns, attributes);
        if (type == "CDS") put(models.back().coding, span);
        if (type == "CDS") put(models.back().phases, std::stoi(columns[7]));
    }
    std::ranges::sort(models, {}, [](const Found& model) {
        return std::pair(model.attributes.at("Name"), model.attributes.at("rank"));
    });
    return models;
}

Found Lab::best(const std::string& query, const std::string& flags) {
    const std::vector<Found> models = annotate({query}, flags);
    BOOST_REQUIRE_MESSAGE(!models.empty(), log());
    return models.front();
}

void on_both_strands(void (*test)(Lab&)) {
    for (const bool turned : {false, true}) {
        BOOST_TEST_CONTEXT((turned ? "reverse strand" : "forward strand")) {
            Lab lab(turned);
            lab.add(lab.bases(500));
            test(lab);
        }
    }
}

}  // namespace dulse::test
