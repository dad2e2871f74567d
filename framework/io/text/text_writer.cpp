#include <dulse/io/text/text_writer.hpp>

#include <fcntl.h>

#include <cerrno>
#include <system_error>

#include <htslib/bgzf.h>

namespace dulse::io {

TextWriter::TextWriter(const std::filesystem::path& path, std::string name) : name_(std::move(name)) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor >= 0) stream_.reset(bgzf_dopen(descriptor, name_.ends_with(".gz") ? "w" : "wu"));
    check(stream_ != nullptr);
}

void TextWriter::write(std::string_view text) { check(bgzf_write(stream_.get(), text.data(), text.size()) >= 0); }

void TextWriter::close() { check(bgzf_close(stream_.release()) == 0); }

void TextWriter::check(bool has_succeeded) const {
    if (!has_succeeded)
        throw std::system_error(errno == 0 ? EIO : errno, std::generic_category(), "cannot write " + name_);
}

}  // namespace dulse::io
