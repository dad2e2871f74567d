#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>
#include <new>

namespace dulse::annotate {

/// A zeroed array in huge pages where the system has them: random access to it then misses the TLB far less.
template <class Item>
class LargeArray {
public:
    LargeArray() = default;
    explicit LargeArray(std::size_t size) {
        const std::size_t bytes = (size + 1) * sizeof(Item);
        void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (memory == MAP_FAILED) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
        madvise(memory, bytes, MADV_HUGEPAGE);
#endif
        items_ = {static_cast<Item*>(memory), Unmap{bytes}};
    }

    [[nodiscard]] Item& operator[](std::size_t index) { return items_[index]; }
    [[nodiscard]] const Item& operator[](std::size_t index) const { return items_[index]; }

private:
    struct Unmap {
        std::size_t bytes;
        void operator()(Item* items) const { munmap(items, bytes); }
    };
    std::unique_ptr<Item[], Unmap> items_;
};

}  // namespace dulse::annotate
