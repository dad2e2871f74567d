#include <dulse/io/text/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <dulse/io/text/fields.hpp>
#include <dulse/io/text/text_decoder.hpp>

namespace dulse::io {

LineReader::LineReader(const std::filesystem::path& path, std::size_t line_limit)
    : LineReader(ByteSource(path), line_limit) {}

LineReader::LineReader(ByteSource source, std::size_t line_limit)
    : decoder_(std::make_unique<TextDecoder>(std::move(source))), line_limit_(line_limit) {}

LineReader::LineReader(LineReader&&) noexcept = default;
LineReader& LineReader::operator=(LineReader&&) noexcept = default;
LineReader::~LineReader() = default;

std::optional<LineReader::Piece> LineReader::next_piece() {
    std::size_t end = buffer_.find('\n', position_);
    while (end == std::string::npos && buffer_.size() - position_ <= line_limit_) {
        buffer_.erase(0, std::exchange(position_, 0));
        const std::size_t searched = buffer_.size();
        if (!decoder_->append_to(buffer_)) {
            if (buffer_.empty()) return std::nullopt;
            buffer_ += '\n';
        }
        end = buffer_.find('\n', searched);
    }

    const bool starts_line = !inside_line_;
    if (starts_line) ++line_number_;
    piece_start_ = position_;
    inside_line_ = end - position_ > line_limit_;
    const std::string_view text(&buffer_[position_], std::min(end - position_, line_limit_));
    position_ += text.size() + (inside_line_ ? 0 : 1);
    return Piece{inside_line_ ? text : trim_end(text), starts_line};
}

void LineReader::skip_rest_of_line() {
    while (inside_line_ && next_piece()) {
    }
}

std::optional<std::string_view> LineReader::next() {
    const std::optional<Piece> piece = next_piece();
    if (!piece) return std::nullopt;
    if (inside_line_) fail(fmt::format("the line is longer than the limit of {} bytes", line_limit_));
    return piece->text;
}

std::string_view LineReader::peek(std::string_view comment_marks) {
    while (const std::optional<Piece> piece = next_piece()) {
        const std::string_view text = trim(piece->text);
        if (!piece->starts_line || text.empty() || comment_marks.find(text.front()) != std::string_view::npos) continue;
        position_ = piece_start_;
        inside_line_ = false;
        --line_number_;
        return text;
    }
    return {};
}

const std::string& LineReader::name() const { return decoder_->source().name(); }

void LineReader::fail(std::string_view cause) const {
    throw InputError(fmt::format("{}:{}: {}", name(), line_number_, cause));
}

std::string read_text(const std::filesystem::path& path, std::size_t size_limit) {
    TextDecoder decoder{ByteSource(path)};
    std::string text;
    while (decoder.append_to(text)) {
        if (text.size() > size_limit) {
            decoder.source().fail(fmt::format("is larger than the limit of {} bytes", size_limit));
        }
    }
    return text;
}

}  // namespace dulse::io
