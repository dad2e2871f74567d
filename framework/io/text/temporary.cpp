#include <dulse/io/text/temporary.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <dulse/io/text/error.hpp>

namespace dulse::io {
namespace {

std::string temporary_root() {
    const char* const chosen = std::getenv("TMPDIR");
    return chosen != nullptr && *chosen != '\0' ? std::filesystem::absolute(chosen).string() : "/tmp";
}

std::string name_pattern() { return temporary_root() + "/dulse-XXXXXX"; }

}  // namespace

void fail_to_write_temporary() {
    const std::string cause = std::generic_category().message(errno);
    throw InputError(fmt::format("cannot write a temporary file in {}: {}; set TMPDIR to a folder with room",
                                 temporary_root(), cause));
}

TemporaryFile::TemporaryFile() {
    std::string name = name_pattern();
    descriptor_ = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor_ < 0) fail_to_write_temporary();
    unlink(name.c_str());
}

TemporaryFile::~TemporaryFile() { close(descriptor_); }

std::filesystem::path TemporaryFile::path() const { return fmt::format("/proc/self/fd/{}", descriptor_); }

void TemporaryFile::append(std::string_view bytes) const {
    while (!bytes.empty()) {
        const auto count = write(descriptor_, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) fail_to_write_temporary();
        if (count > 0) bytes.remove_prefix(count);
    }
}

TemporaryFolder::TemporaryFolder() : path_(name_pattern()) {
    if (mkdtemp(path_.data()) == nullptr) fail_to_write_temporary();
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path TemporaryFolder::link(std::string_view name, const std::filesystem::path& target) const {
    std::filesystem::path path = std::filesystem::path(path_) / name;
    if (symlink(std::filesystem::absolute(target).c_str(), path.c_str()) != 0) fail_to_write_temporary();
    return path;
}

}  // namespace dulse::io
