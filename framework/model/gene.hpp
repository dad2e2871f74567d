// Models with their queries, and the genes that they make.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include <dulse/model/model.hpp>

namespace dulse {

/// What outlives a query's batch.
struct QueryRecord {
    std::int64_t number = 0;  ///< Its place in the input, from 0.
    std::string name;
    std::string letters;
    std::string qualities;
    std::string gene_id;    ///< Of the reference's gene, or empty.
    std::string gene_name;  ///< Likewise; a gene may have an ID and no name.
};

struct Transcript {
    std::shared_ptr<const QueryRecord> query;
    Model model;
};

struct Gene {
    std::int64_t number = 0;  ///< From 1, in genome order.
    std::string name;         ///< That of the reference gene whose model here is best, or empty.
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;
    io::Span span;
    std::vector<Transcript> transcripts;  ///< In the order in which they came.

    [[nodiscard]] std::string id() const { return "g" + std::to_string(number); }
    [[nodiscard]] std::string transcript_id(std::size_t index) const { return id() + ".t" + std::to_string(index + 1); }
};

}  // namespace dulse
