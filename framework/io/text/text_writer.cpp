#include <dulse/io/text/text_writer.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include <htslib/bgzf.h>
#include <htslib/hfile.h>

namespace dulse::io {

TextWriter::TextWriter(const std::filesystem::path& path, std::string name)
    : descriptor_(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)), name_(std::move(name)) {
    if (descriptor_ >= 0) stream_.reset(bgzf_dopen(descriptor_, name_.ends_with(".gz") ? "w" : "wu"));
    check(stream_ != nullptr);
}

void TextWriter::write(std::string_view text) { check(bgzf_write(stream_.get(), text.data(), text.size()) >= 0); }

void TextWriter::close() {
    check((!stream_->is_compressed || bgzf_flush(stream_.get()) == 0) && hflush(stream_->fp) == 0);
    check(bgzf_close(stream_.release()) == 0);
}

void TextWriter::check(bool has_succeeded) const {
    if (has_succeeded) return;
    const int cause = errno == 0 ? EIO : errno;
    // htslib frees a stream only if it can write the rest of it, so that goes nowhere.
    if (const int nowhere = stream_ ? open("/dev/null", O_WRONLY | O_CLOEXEC) : -1; nowhere >= 0) {
        dup2(nowhere, descriptor_);
        ::close(nowhere);
        hclearerr(stream_->fp);
    }
    throw std::system_error(cause, std::generic_category(), "cannot write " + name_);
}

}  // namespace dulse::io
