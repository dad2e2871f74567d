#include <dulse/host/shards/shard_codec.hpp>

#include <bit>
#include <concepts>
#include <span>
#include <type_traits>

#include <dulse/model/genetic_code.hpp>

namespace dulse::host {
namespace {

template <class Value>
concept Integer = std::is_integral_v<Value> || std::is_enum_v<Value>;

template <class Value, class Type>
concept Is = std::same_as<std::remove_const_t<Value>, Type>;

// The format. Each list of fields serves for writing and for reading, so the two cannot drift apart.

void fields(auto& visit, Is<dulse_span> auto& span) { visit(span.begin, span.end); }
void fields(auto& visit, Is<io::Span> auto& span) { visit(span.begin, span.end); }
void fields(auto& visit, Is<dulse_coding_part> auto& part) { visit(part.span, part.phase); }
void fields(auto& visit, Is<dulse_rival> auto& rival) { visit(rival.span, rival.margin); }
void fields(auto& visit, Is<io::SequenceInfo> auto& sequence) { visit(sequence.name, sequence.length); }
void fields(auto& visit, Is<Attribute> auto& attribute) { visit(attribute.key, attribute.value); }
void fields(auto& visit, Is<QueryFileFacts> auto& file) { visit(file.name, file.query_count); }

void fields(auto& visit, Is<dulse_intron> auto& intron) {
    visit(intron.span, intron.margin, intron.reads);
    for (auto& letter : std::span(intron.motif).first(sizeof intron.motif - 1)) visit(letter);
}

void fields(auto& visit, Is<QueryRecord> auto& query) {
    visit(query.number, query.name, query.letters, query.qualities, query.gene_id, query.gene_name);
    if (visit.version >= 2) visit(query.residues, query.description, query.file, query.is_read);
}

/// Only alignments are stored.
void fields(auto& visit, Is<Model> auto& model) {
    auto& match = *model.alignment;
    visit(model.sequence, model.strand, match.query_span, match.query_reversed, model.rank, model.flags);
    visit(model.score, match.identity, match.coverage, match.mapping_quality);
    visit.in_pairs(model.exons, match.exon_queries);
    visit(model.introns, model.coding_parts, model.cds.has_start, model.cds.has_stop);
    visit(match.cigar.words, match.matches, match.edit_distance);
    visit(model.transcript, model.transcript_coding, model.protein, match.rivals);
    if (visit.version >= 2) visit(model.attributes);
}

void fields(auto& visit, Is<ShardHeader> auto& header) {
    auto& print = header.fingerprint;
    visit(header.shard.number, header.shard.count, header.program_version);
    visit(print.settings, print.genome, print.regions, print.queries, print.reads, print.exons, print.plugin_files);
    visit(header.facts.sequences, header.facts.has_reads, header.facts.genetic_code);
    if (visit.version < 2) return;
    visit(header.facts.command, header.facts.query_files, header.facts.max_intron, header.pipeline);
    if (header.facts.command == Command::lift) visit(print.reference);
}

class Encoder {
public:
    static constexpr int version = shard_version;

    explicit Encoder(std::string& bytes) : bytes_(bytes) {}

    void operator()(const auto&... values) { (put(values), ...); }

    /// Two lists of one length, as a list of pairs.
    void in_pairs(const auto& firsts, const auto& seconds) {
        put(firsts.size());
        for (std::size_t index = 0; index < firsts.size(); ++index) (*this)(firsts[index], seconds[index]);
    }

private:
    template <Integer Value>
    void put(const Value& value) {
        const auto wide = static_cast<std::int64_t>(value);  // NOLINT(bugprone-signed-char-misuse): strands are signed
        std::uint64_t rest = static_cast<std::uint64_t>(wide) << 1 ^ static_cast<std::uint64_t>(wide >> 63);
        for (; rest >= 0x80; rest >>= 7) bytes_ += static_cast<char>(rest | 0x80);
        bytes_ += static_cast<char>(rest);
    }

    void put(const double& value) {
        for (int shift = 0; shift < 64; shift += 8) {
            bytes_ += static_cast<char>(std::bit_cast<std::uint64_t>(value) >> shift);
        }
    }

    void put(const std::string& text) {
        put(text.size());
        bytes_ += text;
    }

    template <class Item>
    void put(const std::vector<Item>& items) {
        put(items.size());
        for (const Item& item : items) put(item);
    }

    template <class Value>
    void put(const Value& value) {
        fields(*this, value);
    }

    std::string& bytes_;
};

/// Past the end it reads zeros, and is no longer `intact`.
class Decoder {
public:
    Decoder(std::string_view& bytes, int format_version) : version(format_version), bytes_(bytes) {}

    const int version;

    void operator()(auto&... values) { (get(values), ...); }

    void in_pairs(auto& firsts, auto& seconds) {
        firsts.resize(next_length());
        seconds.resize(firsts.size());
        for (std::size_t index = 0; index < firsts.size(); ++index) (*this)(firsts[index], seconds[index]);
    }

    [[nodiscard]] bool intact() const { return intact_; }

private:
    std::uint64_t next_byte() {
        intact_ = intact_ && !bytes_.empty();
        if (!intact_) return 0;
        const auto byte = static_cast<unsigned char>(bytes_.front());
        bytes_.remove_prefix(1);
        return byte;
    }

    /// Each item takes a byte at least, so a length beyond the bytes that are left is false.
    std::size_t next_length() {
        std::size_t length = 0;
        get(length);
        intact_ = intact_ && length <= bytes_.size();
        return intact_ ? length : 0;
    }

    template <Integer Value>
    void get(Value& value) {
        std::uint64_t zigzag = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            const std::uint64_t byte = next_byte();
            zigzag |= (byte & 0x7f) << shift;
            if (byte < 0x80) break;
        }
        value = static_cast<Value>(static_cast<std::int64_t>(zigzag >> 1 ^ -(zigzag & 1)));
    }

    void get(double& value) {
        std::uint64_t bits = 0;
        for (int shift = 0; shift < 64; shift += 8) bits |= next_byte() << shift;
        value = std::bit_cast<double>(bits);
    }

    void get(std::string& text) {
        const std::size_t length = next_length();
        text = bytes_.substr(0, length);
        bytes_.remove_prefix(length);
    }

    template <class Item>
    void get(std::vector<Item>& items) {
        items.resize(next_length());
        for (Item& item : items) get(item);
    }

    template <class Value>
    void get(Value& value) {
        fields(*this, value);
    }

    std::string_view& bytes_;
    bool intact_ = true;
};

bool lies_within(dulse_span span, std::size_t length) {
    return 0 <= span.begin && span.begin <= span.end && span.end <= static_cast<std::int64_t>(length);
}

/// Whether outputs can follow the model's counts and offsets.
bool is_sound(const Model& model, const QueryRecord& query) {
    return model.sequence >= 0 && model.exons.size() == model.introns.size() + 1 &&
           lies_within(model.alignment->query_span, query.letters.size()) &&
           lies_within(model.transcript_coding, model.transcript.size());
}

std::optional<ShardHeader> header_from(Decoder get) {
    ShardHeader header;
    get(header);
    const auto [number, count] = header.shard;
    if (!get.intact() || number < 1 || number > count || count > max_shard_count) return {};
    if (!GeneticCode::find(header.facts.genetic_code) || header.facts.command > Command::lift) return {};
    return header;
}

std::optional<Result> result_from(Decoder get) {
    Result result;
    QueryRecord query;
    get(result.kind, query);
    if (result.kind == Result::Kind::model) {
        result.model.alignment.emplace();
        get(result.model);
        result.model.fit_cds_to_parts();
        if (!is_sound(result.model, query)) return {};
    } else {
        get(result.reason);
    }
    if (!get.intact() || result.kind > Result::Kind::skipped_locus) return {};
    if (!query.qualities.empty() && query.qualities.size() != query.letters.size()) return {};
    if (!query.residues.empty() && 3 * query.residues.size() > query.letters.size()) return {};
    result.query = std::make_shared<const QueryRecord>(std::move(query));
    return result;
}

}  // namespace

void encode(const ShardHeader& header, std::string& bytes) { Encoder{bytes}(header); }

void encode(const Result& result, std::string& bytes) {
    Encoder put(bytes);
    put(result.kind, *result.query);
    if (result.kind == Result::Kind::model) {
        put(result.model);
    } else {
        put(result.reason);
    }
}

std::optional<ShardHeader> decode_header(std::string_view& bytes) { return header_from({bytes, shard_version}); }
std::optional<Result> decode_result(std::string_view& bytes) { return result_from({bytes, shard_version}); }

std::optional<ShardHeader> version_1::decode_header(std::string_view& bytes) { return header_from({bytes, 1}); }
std::optional<Result> version_1::decode_result(std::string_view& bytes) { return result_from({bytes, 1}); }

}  // namespace dulse::host
