// Ownership of htslib's handles, and their sharing among threads.
#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

struct BGZF;
struct bam1_t;
struct hFILE;
struct htsFile;
struct hts_idx_t;
struct hts_itr_t;
struct sam_hdr_t;

namespace dulse::io {

struct Close {
    void operator()(BGZF* stream) const;
    void operator()(bam1_t* record) const;
    void operator()(hFILE* stream) const;
    void operator()(htsFile* file) const;
    void operator()(hts_idx_t* index) const;
    void operator()(hts_itr_t* iterator) const;
    void operator()(sam_hdr_t* header) const;
};

template <class Handle>
using Owned = std::unique_ptr<Handle, Close>;

/// Lends each thread a handle of its own, so there are never more than threads that read at once.
template <class Handle>
class HandlePool {
public:
    explicit HandlePool(std::size_t idle_limit) : idle_limit_(idle_limit) {}

    /// Calls `work` with an idle handle, or else with one from `open`. A handle whose work throws is not lent again.
    template <class Open, class Work>
    void lend(const Open& open, const Work& work) {
        std::unique_ptr<Handle> handle = take();
        if (!handle) handle = std::make_unique<Handle>(open());
        work(*handle);
        const std::lock_guard lock(mutex_);
        if (idle_.size() < idle_limit_) idle_.push_back(std::move(handle));
    }

private:
    std::unique_ptr<Handle> take() {
        const std::lock_guard lock(mutex_);
        if (idle_.empty()) return nullptr;
        std::unique_ptr<Handle> handle = std::move(idle_.back());
        idle_.pop_back();
        return handle;
    }

    std::size_t idle_limit_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Handle>> idle_;
};

}  // namespace dulse::io
