#include "files.hpp"

#include <htslib/bgzf.h>
#include <htslib/sam.h>
#include <unistd.h>

#include <array>
#include <boost/test/unit_test.hpp>
#include <csignal>

#include <dulse/io/text/handles.hpp>

namespace dulse::test {

int Files::pick(int least, int most) { return least + static_cast<int>(random() % (most - least + 1)); }

std::string Files::random_letters(std::size_t length) {
    std::string letters(length, 'N');
    for (char& letter : letters) letter = "ACGT"[random() % 4];
    return letters;
}

Path Files::write_compressed(std::string_view name, std::string_view content, const char* mode) const {
    Path file = *this / name;
    const io::Owned<BGZF> stream(bgzf_open(file.c_str(), (std::string(mode) + '1').c_str()));
    BOOST_REQUIRE(stream && bgzf_write(stream.get(), content.data(), content.size()) >= 0);
    return file;
}

Path Files::write_alignments(std::string_view name, std::string_view sam, const Path& fasta) const {
    Path file = *this / name;
    const bool is_cram = name.ends_with(".cram");
    const io::Owned<htsFile> in(hts_open(write("source.sam", sam).c_str(), "r"));
    const io::Owned<htsFile> out(hts_open(file.c_str(), is_cram ? "wc" : "wb1"));
    const io::Owned<sam_hdr_t> header(sam_hdr_read(in.get()));
    if (is_cram) {
        BOOST_REQUIRE(hts_set_fai_filename(out.get(), fasta.c_str()) == 0);
        BOOST_REQUIRE(hts_set_opt(out.get(), CRAM_OPT_SEQS_PER_SLICE, 500) == 0);
    }
    int status = sam_hdr_write(out.get(), header.get());
    const io::Owned<bam1_t> record(bam_init1());
    while (status >= 0 && (status = sam_read1(in.get(), header.get(), record.get())) >= 0) {
        if (sam_write1(out.get(), header.get(), record.get()) < 0) status = -2;
    }
    BOOST_REQUIRE(status == -1);
    return file;
}

Pipe::Pipe(std::string content) {
    std::signal(SIGPIPE, SIG_IGN);
    std::array<int, 2> ends{};
    BOOST_REQUIRE(pipe(ends.data()) == 0);
    descriptor_ = ends[0];
    writer_ = std::thread([end = ends[1], content = std::move(content)] {
        std::ignore = write(end, content.data(), content.size());
        close(end);
    });
}

Pipe::~Pipe() {
    close(descriptor_);
    writer_.join();
}

void index_alignments(const Path& path, int bin_shift) { BOOST_REQUIRE(sam_index_build(path.c_str(), bin_shift) == 0); }

void backdate(const Path& path) { last_write_time(path, last_write_time(path) - std::chrono::hours(1)); }

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    std::string result;
    std::size_t done = 0;
    for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size()) {
        result.append(text, done, at - done).append(to);
    }
    return result + text.erase(0, done);
}

std::string wrapped(std::string_view letters, std::size_t width) {
    std::string text;
    for (std::size_t at = 0; at < letters.size(); at += width) text.append(letters.substr(at, width)) += '\n';
    return text;
}

std::string turned(std::string_view letters) {
    std::string other(letters.rbegin(), letters.rend());
    for (char& letter : other) letter = "TGCAN"[std::string_view("ACGTN").find(letter)];
    return other;
}

std::string as_utf16(std::string_view text, bool big_endian) {
    std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char byte : text) {
        bytes += big_endian ? '\0' : byte;
        bytes += big_endian ? byte : '\0';
    }
    return bytes;
}

std::string letters_of(const io::Genome& genome, const io::Region& region) {
    io::Bases bases;
    genome.fetch(region, bases);
    return io::decode(bases);
}

std::vector<io::Query> drain(const std::unique_ptr<io::QuerySource>& source) {
    std::vector<io::Query> queries;
    while (std::optional<io::Query> query = source->next()) queries.push_back(std::move(*query));
    return queries;
}

void check_says(const std::string& text, std::string_view part) {
    BOOST_CHECK_MESSAGE(text.find(part) != std::string::npos, "expected [" << part << "] in [" << text << "]");
}

void check_refused(const std::function<void()>& action, std::string_view part) {
    try {
        action();
        BOOST_ERROR("expected an error that says [" << part << "]");
    } catch (const io::InputError& error) {
        check_says(error.what(), part);
        BOOST_CHECK(std::string_view(error.what()).find('\n') == std::string_view::npos);
    }
}

}  // namespace dulse::test
