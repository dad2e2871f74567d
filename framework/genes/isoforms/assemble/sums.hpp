#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace dulse::genes::isoforms {

/// Sums items of equal `key()` with their `absorb`, in about twice the memory of the distinct ones.
template <class Item>
class Sums {
public:
    void add(const Item& item) {
        items_.push_back(item);
        if (items_.size() >= 2 * summed_ + batch) sum();
    }

    void add(const Sums& other) {
        for (const Item& item : other.items_) add(item);
    }

    /// The sums, by key.
    const std::vector<Item>& sum() {
        const auto fresh = items_.begin() + static_cast<std::ptrdiff_t>(summed_);
        std::ranges::sort(fresh, items_.end(), {}, &Item::key);
        std::ranges::inplace_merge(items_, fresh, {}, &Item::key);
        summed_ = 0;
        for (const Item& item : items_) {
            if (summed_ > 0 && items_[summed_ - 1].key() == item.key()) {
                items_[summed_ - 1].absorb(item);
            } else {
                items_[summed_++] = item;
            }
        }
        items_.resize(summed_);
        return items_;
    }

private:
    static constexpr std::size_t batch = 1024;

    std::vector<Item> items_;
    std::size_t summed_ = 0;
};

}  // namespace dulse::genes::isoforms
