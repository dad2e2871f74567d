// The numbers that steer the finishing of a gene set.
#pragma once

namespace dulse::genes::finishing {

// ---- RNA genes ----

/// Two finders give the same gene slightly different ends. From this share of the longer one on, they are one gene.
inline constexpr double least_share_of_same_rna = 0.5;

/// rRNA and tRNA hold open frames by chance. A gene with this share of its CDS in such RNA is one of those.
inline constexpr double least_share_of_false_gene = 0.5;

// ---- Names ----

/// What a hit needs for one form of its name. Coverage is the lesser share of the two proteins.
struct Demand {
    double identity;
    double coverage;
    double agreement;  ///< The share of the hits' weight that says the same.
};

// docs/finish.md gives the error rate of each form.
inline constexpr Demand for_plain_name{.identity = 0.6, .coverage = 0.8, .agreement = 0.5};
inline constexpr Demand for_putative_name{.identity = 0.35, .coverage = 0.7, .agreement = 0.7};
inline constexpr Demand for_likeness{.identity = 0.25, .coverage = 0.5, .agreement = 0.5};

/// A hit weighs its share of the best score to this power, so one that scores a tenth less has under half the weight,
/// and many paralogs do not outvote the ortholog.
inline constexpr double weight_exponent = 8;

/// A named hit that scores less than this share of the best one, named or not, is of another subfamily.
inline constexpr double least_share_of_best_score = 0.6;

/// A group's description of more words than this is a sentence, and no name.
inline constexpr int most_words_in_name = 6;

}  // namespace dulse::genes::finishing
