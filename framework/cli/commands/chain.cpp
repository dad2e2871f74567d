// `dulse chain`: the paper's problem alone, with given candidates, no anchors and no polish.

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include <dulse/cli/commands/commands.hpp>
#include <dulse/cli/commands/setting_flags.hpp>
#include <dulse/core/chain.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/host/output/plugin_host.hpp>
#include <dulse/host/output/summary.hpp>
#include <dulse/host/run/blow_up.hpp>
#include <dulse/host/values/values.hpp>
#include <dulse/host/values/wording.hpp>
#include <dulse/io/annotation/bed.hpp>
#include <dulse/io/queries/query.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/sequences/sequence_reader.hpp>
#include <dulse/io/text/byte_source.hpp>

namespace dulse::cli {
namespace {

/// The BED's intervals, sorted, each once.
struct Exons {
    std::int32_t sequence = 0;
    std::vector<io::Span> spans;
};

Exons read_exons(const std::filesystem::path& path, const io::Genome& genome) {
    Exons exons;
    const std::vector<io::BedRecord> records = io::read_bed(path);
    for (const io::BedRecord& record : records) {
        const auto refuse = [&](const std::string& cause) {
            return io::InputError(fmt::format("{}:{}: {}", path.string(), record.line, cause));
        };
        const std::string name = host::quote(record.sequence);
        const auto sequence = genome.find(record.sequence);
        if (!sequence) throw refuse(io::describe_unknown_sequence(record.sequence, genome));
        if (record.sequence != records.front().sequence) {
            throw refuse(fmt::format("{} is a second sequence; a chain's intervals must all lie on one", name));
        }
        if (const std::int64_t length = genome.sequences()[*sequence].length; record.span.end > length) {
            throw refuse(fmt::format("the interval ends at {}, but {} has {} bases", record.span.end, name, length));
        }
        exons.sequence = *sequence;
        exons.spans.insert(exons.spans.end(), record.blocks.begin(), record.blocks.end());
    }
    std::erase_if(exons.spans, [](io::Span span) { return span.length() == 0; });
    std::ranges::sort(exons.spans);
    exons.spans.erase(std::unique(exons.spans.begin(), exons.spans.end()), exons.spans.end());
    return exons;
}

/// The stretches of the genome that exons cover, end to end, so that the introns' lengths cost nothing.
struct Text {
    std::int32_t word_length = 0;
    std::vector<core::Symbol> symbols;
    std::vector<core::Candidate> candidates;  ///< One for each exon.
};

Text make_text(const Exons& exons, const io::Genome& genome, std::int32_t word_length) {
    Text text{word_length};
    std::int64_t covered = 0;  // The genome position that the end of the text stands for.
    io::Bases bases;
    for (const io::Span span : exons.spans) {
        if (span.end > covered) {
            const std::int64_t from = std::max(span.begin, covered);
            if (std::ssize(text.symbols) + span.end - from > std::numeric_limits<core::Position>::max()) {
                throw core::ProblemTooLarge("the intervals cover more than 2^31 bases, which is too many");
            }
            const std::int64_t context = std::min<std::int64_t>(from, word_length - 1);
            genome.fetch({exons.sequence, {from - context, span.end}}, bases);
            append_symbols(bases, context, word_length, text.symbols);
            covered = span.end;
        }
        const auto in_text = [&](std::int64_t position) {
            return static_cast<core::Position>(std::ssize(text.symbols) - (covered - position));
        };
        text.candidates.push_back({{in_text(span.begin), in_text(span.end)}});
    }
    return text;
}

dulse_query as_query(const std::string& name, const io::Bases& bases) {
    return {.size = sizeof(dulse_query),
            .name = name.c_str(),
            .bases = bases.data(),
            .length = std::ssize(bases),
            .identity = 1,
            .residues = "",
            .gc_content = 0.5};
}

io::Bases read_bases(io::SequenceReader& queries) {
    std::string letters;
    for (std::string_view piece; !(piece = queries.next_letters()).empty();) {
        letters += piece;
        if (std::ssize(letters) > io::query_length_limit) {
            queries.lines().fail(fmt::format("a query may have at most {} bases; are genome and queries swapped?",
                                             io::query_length_limit));
        }
    }
    while (!queries.next_qualities().empty()) continue;
    return io::encode(letters);
}

std::string chain_text(const core::Chain& chain, const Exons& exons) {
    std::vector<std::string> parts;
    parts.reserve(chain.candidates.size());
    for (const std::size_t index : chain.candidates) {
        parts.push_back(fmt::format("{}-{}", exons.spans[index].begin, exons.spans[index].end));
    }
    return parts.empty() ? "." : host::join(parts, ",");
}

std::filesystem::path refuse_file(const std::filesystem::path& /*path*/) {
    throw std::runtime_error("`dulse chain` writes no files");
}

struct ChainOptions {
    std::string max_memory = "1GiB";
    bool verbose = false;
};

void chain(const host::Pipeline& pipeline, const ChainOptions& options) {
    const host::Value limit =
        host::read_value(host::Node::scalar(options.max_memory), {host::ValueType::bytes, 1, 1e15}, "--max-memory");
    host::Log log(host::Verbosity::normal);
    const host::LoadedPlugins plugins(pipeline, {log.warner(), refuse_file});
    const io::Genome genome(pipeline.genome, log.warner());
    const Exons exons = read_exons(pipeline.exons.front(), genome);
    io::SequenceReader queries{io::ByteSource(pipeline.queries.front())};

    core::ChainSolver solver({pipeline.settings.assemble.kernel, static_cast<std::size_t>(limit.integer)});
    Text text;
    while (const std::optional<std::string> name = queries.next_name()) {
        const io::Bases bases = read_bases(queries);
        const Table table = build_table(plugins.stages().scorer, as_query(*name, bases));
        if (table.word_length != text.word_length) text = make_text(exons, genome, table.word_length);
        try {
            const core::Chain best = solver.solve({text.symbols, table.view(), text.candidates});
            fmt::print("{}\t{}\t{}\n", *name, host::format_rational(best.score, table.denominator),
                       chain_text(best, exons));
        } catch (const core::ProblemTooLarge& fault) {
            if (pipeline.settings.assemble.kernel == core::Kernel::seaweed)
                host::require_small_blow_up(table, text.symbols);
            throw std::runtime_error(fmt::format("query {}: {}", host::quote(*name), fault.what()));
        }
    }
    if (options.verbose) log.note(host::kernel_summary(solver.work()));
}

class ChainCommand {
public:
    static Help help() {
        return {"chain", "Align each whole query to its best chain of given intervals, exactly",
                "  dulse chain --genome locus.fa --queries mrna.fa --exons candidates.bed\n"
                "  dulse chain --genome locus.fa --queries mrna.fa --exons candidates.bed --scorer edit --set "
                "scorer.match=3/2\n"
                "\nEach line has a query's name, its score, and its chain (0-based and half-open; \".\" if empty)."};
    }

    explicit ChainCommand(Words words) : flags_(words) {
        flags_.add("--genome", "genome", "FASTA", Times::once, "The genome", Need::required);
        flags_.add("--queries", "queries", "FASTA", Times::once, "The queries", Need::required);
        flags_.add("--exons", "exons", "BED", Times::once, "The candidates, all on one sequence", Need::required);
        flags_.add("--scorer", "scorer", "NAME", Times::last_counts, "lcs (the default), edit, or any other scorer");
        flags_.add_set("scorer.KEY=VALUE", "Set a parameter of the scorer");
        flags_.add_kernel();
        flags_.add_plugin_path();
        words.option("--max-memory", options_.max_memory, "SIZE", "Refuse a problem that needs more (1GiB)");
        words.flag("-v,--verbose", options_.verbose, "Say how much work each kernel did");
    }

    void run() const {
        for (const std::string& assignment : flags_.assignments()) {
            const std::string key = assignment.substr(0, assignment.find_first_of(".="));
            if (key == "scorer" || key == "plugin_paths") continue;
            throw host::UsageError("--set " + host::printable(assignment) + ": `dulse chain` takes scorer.KEY=VALUE");
        }
        chain(flags_.configuration("").resolve(host::Purpose::chain), options_);
    }

private:
    SettingFlags flags_;
    ChainOptions options_;
};

}  // namespace

void add_chain(Words& program) { program.add<ChainCommand>(); }

}  // namespace dulse::cli
