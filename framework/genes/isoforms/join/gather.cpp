#include <dulse/genes/isoforms/join/gather.hpp>

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

/// A gene's members, the representative first.
using Family = std::vector<Member>;

/// The greater is the better representative.
auto standing_of(const Member& member) {
    const Cds& frame = member.isoform.cds;
    return std::tuple{member.decoded != nullptr, frame.exists(), frame.is_complete(), member.isoform.support(),
                      member.isoform.coding_length()};
}

bool share_coding_bases(const Isoform& one, const Isoform& other) {
    return one.cds.span.overlaps(other.cds.span) && shared_bases(one.coding_exons(), other.coding_exons()) > 0;
}

bool are_kin(const Member& better, const Member& member) {
    const Isoform& one = better.isoform;
    const Isoform& other = member.isoform;
    if (one.strand != other.strand || !one.span().overlaps(other.span())) return false;
    if (better.gene != nullptr && better.gene == member.gene) return true;
    if (member.decoded != nullptr) return false;
    if (!other.cds.exists()) return shared_bases(one.exons, other.exons) > 0;
    return share_coding_bases(one, other) || share_splice_site(one.exons, other.exons);
}

/// Coverage cannot tell the strands apart, and the reverse of a gene often has an open frame.
bool is_shadow_of(const Member& member, const Member& other) {
    const Isoform& shadow = member.isoform;
    return !shadow.is_spliced() && member.decoded == nullptr && other.isoform.strand != shadow.strand &&
           share_coding_bases(other.isoform, shadow);
}

/// Reads that agree with one decoded transcript of a gene also come as an alternative to each of its others.
bool repeats(const Member& member, const Member& better) {
    const Isoform& one = member.isoform;
    const Isoform& other = better.isoform;
    return introns_of(one.exons) == introns_of(other.exons) &&
           (one.cds.span == other.cds.span || (member.decoded == nullptr && one.is_spliced()));
}

std::vector<Family> form_families(std::vector<Member> members, const IsoformSettings& settings) {
    std::ranges::stable_sort(members, std::greater{}, standing_of);
    std::vector<Family> families;
    for (Member& member : members) {
        const auto family = std::ranges::find_if(families, [&](const Family& each) {
            return std::ranges::any_of(
                each, [&](const Member& better) { return are_kin(better, member) || is_shadow_of(member, better); });
        });
        if (family == families.end()) {
            if (member.isoform.cds.exists() || settings.noncoding) families.push_back({std::move(member)});
        } else if (family->front().isoform.strand == member.isoform.strand &&
                   std::ssize(*family) < settings.max_isoforms &&
                   std::ranges::none_of(*family, [&](const Member& better) { return repeats(member, better); })) {
            family->push_back(std::move(member));
        }
    }
    return families;
}

bool are_one_gene(const Family& one, const Family& other) {
    return one.front().isoform.strand == other.front().isoform.strand &&
           std::ranges::any_of(one, [&](const Member& own) {
               return std::ranges::any_of(
                   other, [&](const Member& theirs) { return share_coding_bases(own.isoform, theirs.isoform); });
           });
}

/// An isoform that shares coding bases with two genes shows that they are one, as where an alternative first exon was
/// decoded as a gene in the intron. The longer protein represents it.
void unite_bridged(std::vector<Family>& families, const IsoformSettings& settings) {
    for (auto family = families.begin(); family != families.end();) {
        const auto other = std::find_if(std::next(family), families.end(),
                                        [&](const Family& each) { return are_one_gene(*family, each); });
        if (other == families.end()) {
            ++family;
            continue;
        }
        if (other->front().isoform.coding_length() > family->front().isoform.coding_length()) family->swap(*other);
        for (Member& member : *other) {
            if (std::ssize(*family) < settings.max_isoforms) family->push_back(std::move(member));
        }
        families.erase(other);
    }
}

/// Only outer exons are cut, and never the isoform's own frame.
void keep_clear_of(Isoform& isoform, const Member& neighbour) {
    if (!isoform.span().overlaps(neighbour.isoform.cds.span) || !isoform.cds.exists()) return;
    if (isoform.long_reads >= tuning::telling_reads && isoform.strand != neighbour.isoform.strand) return;
    Span& first = isoform.exons.front();
    Span& last = isoform.exons.back();
    for (const Span coding : neighbour.isoform.coding_exons()) {
        if (coding.overlaps(first) && coding.end < first.end && coding.end <= isoform.cds.span.begin)
            first.begin = coding.end;
        if (coding.overlaps(last) && coding.begin > last.begin && coding.begin >= isoform.cds.span.end)
            last.end = coding.begin;
    }
}

Gene gene_of(const Family& family, const Sources& sources, std::int64_t read_length) {
    const Isoform& best = family.front().isoform;
    Gene gene{.sequence = best.sequence, .strand = best.strand};
    const auto decoded = std::ranges::find_if(family, [](const Member& member) { return member.gene != nullptr; });
    if (decoded != family.end()) gene = *decoded->gene;
    if (!best.cds.exists()) gene.type = "ncRNA_gene";
    gene.span = best.span();
    gene.transcripts.clear();
    for (const Member& member : family) {
        Model model = model_of(member, sources, read_length);
        model.is_representative = &member == &family.front();
        if (!best.cds.exists()) model.type = "lnc_RNA";
        gene.span = {std::min(gene.span.begin, model.span().begin), std::max(gene.span.end, model.span().end)};
        gene.transcripts.push_back({member.isoform.support() == 0 ? member.decoded->query : nullptr, std::move(model)});
    }
    std::ranges::stable_sort(gene.transcripts, {}, [](const Transcript& each) { return each.model.span().begin; });
    return gene;
}

}  // namespace

std::vector<Gene> gather_genes(std::vector<Member> members, const IsoformSettings& settings, const Sources& sources,
                               std::int64_t read_length) {
    std::vector<Family> families = form_families(std::move(members), settings);
    unite_bridged(families, settings);
    std::vector<Gene> genes;
    for (Family& family : families) {
        for (Member& member : family) {
            for (const Family& other : families) {
                if (&other != &family && member.isoform.support() > 0) keep_clear_of(member.isoform, other.front());
            }
        }
        genes.push_back(gene_of(family, sources, read_length));
    }
    return genes;
}

}  // namespace dulse::genes::isoforms
