// The way to the spliced aligner and back, for the genes that do not carry over as they are.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <dulse/genes/lift/carry/placement.hpp>
#include <dulse/io/queries/query.hpp>

namespace dulse::genes::lift {

/// What one query is made of.
struct Request {
    std::int32_t segment = 0;
    std::int32_t transcript = -1;  ///< -1 for the body of a segment that has no transcript of its own.
};

/// Appends those of one segment.
void add_requests(const Inventory& inventory, std::int32_t segment, std::vector<Request>& requests);

/// Both must outlive the source.
[[nodiscard]] std::unique_ptr<io::QuerySource> open_requests(const Inventory& inventory,
                                                             std::span<const Request> requests);

/// A model of the request's query, in the reference's positions. Nothing if no pair of its bases can be trusted.
[[nodiscard]] std::optional<SplicedAlignment> alignment_of(const Inventory& inventory, Request request,
                                                           const Transcript& aligned, const GeneticCodes& codes);

}  // namespace dulse::genes::lift
