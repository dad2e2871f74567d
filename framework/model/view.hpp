// Models and queries as the plugin ABI shows them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <dulse/model/gene.hpp>

namespace dulse {

// Each view points into what it was made from, which must outlive it.

[[nodiscard]] dulse_query_record view_of(const QueryRecord& query);
[[nodiscard]] std::vector<dulse_attribute> view_of(std::span<const Attribute> attributes);

class ModelView {
public:
    /// Without a query, the model is shown as aligned with its own transcript, which takes the `id` as its name.
    ModelView(const Model& model, const QueryRecord* query, std::string id = {});
    ModelView(const ModelView&) = delete;
    ModelView& operator=(const ModelView&) = delete;

    [[nodiscard]] const dulse_model& get() const { return view_; }

    void set_representative(bool is_representative) { view_.is_representative = is_representative; }

    /// For a model without a query: the number of the one that is shown for it.
    void set_query_number(std::int64_t number) { query_.number = number; }

private:
    std::string id_;
    dulse_query_record query_{};
    std::vector<dulse_attribute> attributes_;
    std::vector<dulse_supporter> supporters_;
    std::vector<dulse_exon> exons_;
    QueryAlignment own_alignment_;
    dulse_model view_{};
};

}  // namespace dulse
