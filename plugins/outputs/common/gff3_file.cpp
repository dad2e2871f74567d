#include <dulse/outputs/gff3_file.hpp>

namespace dulse::outputs {
namespace {

/// A seqid may hold only letters, digits and .:^*$@!+_?-|
std::string seqid(std::string_view name) {
    static constexpr Reserved reserved = Reserved(" \"#%&'(),/;<=>[\\]`{}~").and_non_ascii();
    return percent_encode(name, reserved);
}

/// One of the first eight columns.
std::string column(std::string_view text) {
    static constexpr Reserved reserved("%");
    return text.empty() ? "." : percent_encode(text, reserved);
}

}  // namespace

std::string gff3_value(std::string_view text) {
    static constexpr Reserved reserved("%;=&,");
    return percent_encode(text, reserved);
}

std::string gff3_target(std::string_view name) {
    static constexpr Reserved reserved("%;=&, ");
    return percent_encode(name, reserved);
}

std::string gff3_attributes(std::span<const Fact> facts) {
    std::string text;
    for_each_key(facts, [&](std::string_view key, std::span<const Fact> values) {
        append(text, ';', gff3_value(key));
        for (const Fact& fact : values) append(text, &fact == values.data() ? '=' : ',', gff3_value(fact.value));
    });
    return text;
}

Gff3Output::Gff3Output(const sdk::Setup& setup, std::string_view plugin)
    : host_(setup.host()), naming_(Naming::of(setup, plugin, seqid)) {}

void Gff3Output::begin(const std::string& path, const sdk::Run& run) {
    run_ = run;
    file_.emplace(host_, path, run, Columns::gff, naming_);
    file_->write_header("##gff-version 3\n#!processor dulse ", host_.version(), '\n');
    for (const dulse_sequence& sequence : sdk::sequences(run)) {
        if (sequence.length == 0) continue;
        file_->write_header("##sequence-region ", naming_.encode(sequence.name), " 1 ", sequence.length, '\n');
    }
}

void Gff3Output::list_unplaced(const sdk::QueryRecord& query, std::string_view reason) {
    file_->write_unplaced(gff3_target(query.name), reason);
}

void Gff3Output::begin_gene(const sdk::Gene& gene) {
    file_->begin_gene(gene);
    strand_ = strand_sign(gene);
}

void Gff3Output::write(const dulse_feature& feature) {
    const std::string attributes = gff3_attributes(as_facts(attributes_of(feature)));
    file_->write_feature(feature.span, column(feature.source), '\t', column(feature.type), '\t', feature.span.begin + 1,
                         '\t', feature.span.end, '\t', column(feature.score), '\t', strand_sign(feature.strand), '\t',
                         feature.phase < 0 ? "." : concatenate(feature.phase), '\t',
                         attributes.empty() ? "." : attributes.substr(1));
}

}  // namespace dulse::outputs
