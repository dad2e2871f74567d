#include <dulse/genes/lift/write/attributes.hpp>

#include <algorithm>
#include <array>
#include <iterator>
#include <string_view>

#include <dulse/io/text/fields.hpp>

namespace dulse::genes::lift {
namespace {

using namespace std::string_view_literals;

/// Dulse's, and Liftoff's.
constexpr std::array keys_of_lifts{"lift_status"sv,        "lift_note"sv,           "protein_identity"sv,
                                   "coverage"sv,           "sequence_ID"sv,         "valid_ORF"sv,
                                   "valid_ORFs"sv,         "matches_ref_protein"sv, "extra_copy_number"sv,
                                   "copy_num_ID"sv,        "partial_mapping"sv,     "low_identity"sv,
                                   "inframe_stop_codon"sv, "missing_start_codon"sv, "missing_stop_codon"sv};

/// These count the line's bases, so they hold only while it has the same ones.
constexpr std::array keys_of_lengths{"Gap"sv, "Target"sv, "ensembl_phase"sv, "ensembl_end_phase"sv};

/// These are locations on the line's sequence.
constexpr std::array keys_of_locations{"rpt_unit_range"sv, "tag_peptide"sv};

template <std::size_t count>
bool is_among(std::string_view key, const std::array<std::string_view, count>& keys) {
    return std::ranges::count(keys, key) > 0;
}

class AttributeCarrier {
public:
    AttributeCarrier(const io::Piece& own, const LiftedLine& lifted, const GeneMap& map)
        : own_(own), lifted_(lifted), map_(map) {}

    void add(const io::RawAttribute& entry) {
        const std::string_view key = entry.key;
        if (key == "ID" || key == "Parent" || is_among(key, keys_of_lifts)) return;
        if (is_among(key, keys_of_lengths) && !is_unchanged()) return;
        if (key == "transl_except" || key == "anticodon") {
            add_positions(key, entry.text());
        } else if (is_among(key, keys_of_locations)) {
            if (const std::optional<std::string> moved = move(entry.text())) append(key, *moved);
        } else if (key == "start_range" || key == "end_range") {
            add_open_end((key == "start_range") != is_turned());
        } else if ((key == "exon_number" || key == "rank") && lifted_.rank > 0) {
            append(key, std::to_string(lifted_.rank));
        } else {
            for (std::string& value : entry.values()) append(key, std::move(value));
        }
    }

    /// The values of a key stay in a row.
    void append(std::string_view key, std::string value) {
        const auto last = std::find_if(attributes_.rbegin(), attributes_.rend(),
                                       [&](const Attribute& each) { return each.key == key; });
        attributes_.insert(last == attributes_.rend() ? attributes_.end() : last.base(),
                           {std::string(key), std::move(value)});
    }

    [[nodiscard]] std::vector<Attribute> take() && { return std::move(attributes_); }

private:
    [[nodiscard]] bool is_turned() const { return own_.is_reverse() != lifted_.piece.is_reverse(); }

    [[nodiscard]] bool is_unchanged() const {
        const std::vector<Pairs> pairs = map_.pair_up({own_});
        return lifted_.piece.span.length() == own_.span.length() && pairs.size() == 1 &&
               pairs.front().image == lifted_.piece && lifted_.rank == 0;
    }

    /// Nothing, unless every base of the location has an image.
    [[nodiscard]] std::optional<std::string> move(std::string_view text) const {
        const io::Location location = io::parse_location(text, own_.sequence);
        const io::Location image = map_.carry(location);
        if (image.empty() || io::length_of(image) != io::length_of(location)) return std::nullopt;
        return io::format_location(image);
    }

    /// Each value is `(pos:LOCATION,aa:NAME...)`, whose own commas not every file escapes.
    void add_positions(std::string_view key, std::string_view text) {
        for (const std::string_view position : io::find_positions(text)) {
            const std::string_view rest = text.substr(position.data() + position.size() - text.data());
            const std::optional<std::string> moved = move(position);
            if (moved) append(key, "(pos:" + *moved + std::string(rest.substr(0, rest.find(')'))) + ')');
        }
    }

    /// NCBI's mark of a partial end repeats its position.
    void add_open_end(bool is_lower) {
        const std::string_view key = is_lower ? "start_range" : "end_range";
        append(key, is_lower ? "." : std::to_string(lifted_.piece.span.end));
        append(key, is_lower ? std::to_string(lifted_.piece.span.begin + 1) : ".");
    }

    const io::Piece& own_;
    const LiftedLine& lifted_;
    const GeneMap& map_;
    std::vector<Attribute> attributes_;
};

}  // namespace

std::vector<Attribute> carry_attributes(const io::Line& line, const io::Piece& own, const LiftedLine& lifted,
                                        const GeneMap& map) {
    AttributeCarrier carrier(own, lifted, map);
    for (std::string_view column = line.attributes; const auto entry = io::take_attribute(column);) {
        if (entry->key.empty() || entry->key == ".") continue;
        if (!entry->value.empty()) {
            carrier.add(*entry);
        } else if (!line.is_gtf && !entry->is_gff3) {
            carrier.append(entry->key, "true");  // GFF3 has no bare words.
        }
    }
    return std::move(carrier).take();
}

}  // namespace dulse::genes::lift
