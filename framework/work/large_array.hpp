#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>
#include <new>

namespace dulse {

/// A zeroed array in huge pages where the system has them, which spares page faults and TLB misses. Only the
/// pages that are touched take memory.
template <class Item>
class LargeArray {
public:
    LargeArray() = default;
    explicit LargeArray(std::size_t size) : size_(size) {
        // A huge page has to be whole and aligned, so there is one to spare at each end.
        std::size_t room = size * sizeof(Item) + 2 * huge_page;
        void* memory = mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (memory == MAP_FAILED) throw std::bad_alloc();
        mapping_ = {memory, Unmap{room}};
#ifdef MADV_HUGEPAGE
        if (size * sizeof(Item) >= huge_page / 8) madvise(memory, room, MADV_HUGEPAGE);
#endif
        items_ = static_cast<Item*>(std::align(huge_page, size * sizeof(Item), memory, room));
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Item& operator[](std::size_t index) { return items_[index]; }
    [[nodiscard]] const Item& operator[](std::size_t index) const { return items_[index]; }

private:
    static constexpr std::size_t huge_page = std::size_t{2} << 20;

    struct Unmap {
        std::size_t bytes;
        void operator()(void* memory) const { munmap(memory, bytes); }
    };
    std::unique_ptr<void, Unmap> mapping_;
    Item* items_ = nullptr;
    std::size_t size_ = 0;
};

}  // namespace dulse
