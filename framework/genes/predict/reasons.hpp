// Why a candidate is left out of the gene set, as outputs are told.
#pragma once

#include <string_view>

namespace dulse::genes::predicting::reasons {

inline constexpr std::string_view unlikely = "unlikely to be a gene";
inline constexpr std::string_view unlikely_isoform = "an isoform that is unlikely to be right";
inline constexpr std::string_view untrained = "no evidence, in a genome whose genes cannot be found without";
inline constexpr std::string_view satellite = "no evidence, and mostly a tandem repeat or of low complexity";
inline constexpr std::string_view in_repeat = "no evidence, and inside a repeat";
inline constexpr std::string_view not_decoded = "an alignment where no whole open frame is likely";
inline constexpr std::string_view only_transcribed = "transcribed without introns, and unlikely to code";
inline constexpr std::string_view in_pseudogene = "a piece of a pseudogene";
inline constexpr std::string_view filtered = "dropped by a filter";
inline constexpr std::string_view unwanted = "not wanted by the settings of predict";

}  // namespace dulse::genes::predicting::reasons
