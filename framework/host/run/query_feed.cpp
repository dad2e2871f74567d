#include <dulse/host/run/query_feed.hpp>

#include <utility>

namespace dulse::host {

QueryFeed::QueryFeed(std::vector<QueryFile*> files, Shard shard, std::int64_t sample_size)
    : unfinished_(std::move(files)), shard_(shard), sample_left_(sample_size) {
    look_ahead();
}

io::Query QueryFeed::take() {
    io::Query query = std::move(*ahead_);
    look_ahead();
    return query;
}

void QueryFeed::look_ahead() {
    ahead_.reset();
    const bool is_sampling = --sample_left_ >= 0;
    while (!unfinished_.empty()) {
        turn_ = is_sampling ? turn_ % unfinished_.size() : 0;
        QueryFile& file = *unfinished_[turn_];
        ahead_ = file.next();
        if (!ahead_) {
            std::erase(unfinished_, &file);
            continue;
        }
        ++turn_;
        place_ = {&file, file.count - 1};
        if (is_sampling || place_.belongs_to(shard_)) return;
    }
}

}  // namespace dulse::host
