#include <dulse/outputs/file.hpp>

#include <fcntl.h>
#include <strings.h>
#include <sys/stat.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include <htslib/bgzf.h>
#include <htslib/hfile.h>

namespace dulse::outputs {

bool has_ending(std::string_view path, std::string_view ending) {
    return path.size() >= ending.size() &&
           strncasecmp(path.data() + path.size() - ending.size(), std::string(ending).c_str(), ending.size()) == 0;
}

Naming Naming::of(const sdk::Setup& setup, std::string_view plugin, decltype(encode) strict) {
    if (setup.boolean(keep_names.name)) return {};
    return {strict, concatenate("add --set outputs.", plugin, '.', keep_names.name, "=true")};
}

Destination::Destination(sdk::Host host, std::string path)
    : host_(host), path_(std::move(path)), staged_path_(host.stage_file(path_)) {
    // Else htslib would take a name such as "data:1.tbi" for a URL.
    if (!staged_path_.starts_with('/')) staged_path_.insert(0, "./");
}

hFILE* Destination::open() const {
    const int descriptor = ::open(staged_path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    check(descriptor >= 0);
    hFILE* stream = hdopen(descriptor, "w");
    check(stream != nullptr);
    return stream;
}

bool Destination::is_regular_file() const {
    struct stat status{};
    // The host may stage standard output in a regular file.
    return path_ != "-" && path_ != "/dev/stdout" && stat(staged_path_.c_str(), &status) == 0 &&
           S_ISREG(status.st_mode);
}

Destination Destination::with_suffix(std::string_view suffix) const { return {host_, concatenate(path_, suffix)}; }

void Destination::check(bool succeeded) const {
    if (succeeded) return;
    const int cause = errno == 0 ? EIO : errno;
    throw std::system_error(cause, std::generic_category(),
                            "cannot write " + (path_ == "-" ? "to standard output" : path_));
}

std::string Destination::sequence_name(std::string_view name, const Naming& naming) {
    std::string written = naming.encode(name);
    if (name != written && !std::exchange(warned_, true)) {
        host_.warn(concatenate("the format cannot hold the sequence name \"", name, "\", which is written as \"",
                               written, "\"; if a tool then fails to find such sequences in the genome, ",
                               naming.cure));
    }
    return written;
}

TextFile::TextFile(sdk::Host host, const std::string& path)
    : destination_(host, path), stream_(bgzf_hopen(destination_.open(), is_compressed() ? "w" : "wu"), bgzf_close) {
    destination_.check(stream_ != nullptr);
}

void TextFile::flush() {
    destination_.check(bgzf_write(stream_.get(), buffer_.data(), buffer_.size()) >= 0);
    buffer_.clear();
}

std::uint64_t TextFile::tell() {
    flush();
    return static_cast<std::uint64_t>(bgzf_tell(stream_));
}

void TextFile::close() {
    flush();
    destination_.check(bgzf_close(stream_.release()) == 0);
}

}  // namespace dulse::outputs
