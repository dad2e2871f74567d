#include "workbench.hpp"

#include <dlfcn.h>

#include <cstdio>
#include <memory>
#include <span>

#include <htslib/hts_log.h>

// htslib 1.16 does not free a stream that it fails to close.
extern "C" __attribute__((visibility("default"))) const char* __lsan_default_suppressions() { return "leak:libhts.so"; }

namespace dulse::test {
namespace {

constexpr const char* full_disk = "/dev/full";

std::string format_of(std::filesystem::path name) {
    if (name.extension() == ".gz") name = name.stem();
    const std::string extension = name.extension().string().substr(1);
    if (extension == "gbk") return "genbank";
    return extension == "gff" ? "gff3" : extension;
}

const dulse_descriptor& load_output_for(const std::string& folder, const std::string& name) {
    std::string plugin = format_of(name);
    for (const char* dialect : {"ensembl", "ncbi", "left-out", "stats", "methods"}) {
        if (contains(name, dialect)) plugin = dialect;
    }
    const std::string path = folder + '/' + plugin + ".so";
    void* library = dlopen(path.c_str(), RTLD_NOW);
    if (library == nullptr) throw std::runtime_error(dlerror());
    const auto entry = reinterpret_cast<decltype(&dulse_plugin_entry)>(dlsym(library, "dulse_plugin_entry"));
    const dulse_descriptor& descriptor = *entry()->descriptors[0];
    for (const char* const* extension = descriptor.output->extensions; *extension != nullptr; ++extension) {
        if (name.ends_with(*extension)) return descriptor;
    }
    throw std::runtime_error(path + " does not claim " + name);
}

}  // namespace

const char* Workbench::stage(const char* path) {
    if (path == folder / full_disk_for) return full_disk;
    return staged_.emplace_back(path, folder / ("staged-" + std::to_string(staged_.size()))).staged_path.c_str();
}

void Workbench::write(const Annotation& annotation, const std::string& name) {
    dulse_host host{sizeof host, this, "1.2.3", standard_code};
    host.warn = [](void* self, const char* message) { static_cast<Workbench*>(self)->warnings.emplace_back(message); };
    host.stage_file = [](void* self, const char* path, dulse_error*) {
        return static_cast<Workbench*>(self)->stage(path);
    };
    staged_.clear();
    hts_set_log_level(HTS_LOG_OFF);

    dulse_error error{};
    const auto check = [&](bool succeeded) {
        if (!succeeded) throw std::runtime_error(error.message);
    };
    const dulse_descriptor& descriptor = load_output_for(plugin_folder, name);
    const dulse_output& output = *descriptor.output;
    std::vector<dulse_value> values;
    for (const dulse_parameter& parameter : std::span(descriptor.parameters, descriptor.parameter_count)) {
        const char* text =
            settings.contains(parameter.name) ? settings.at(parameter.name).c_str() : parameter.default_value;
        values.push_back({text == std::string_view("true") ? 1 : 0, 1, std::strtod(text, nullptr), text});
    }
    void* instance = nullptr;
    check(descriptor.create(&host, values.data(), &instance, &error));
    const std::unique_ptr<void, void (*)(void*)> owner(instance, descriptor.destroy);

    check(output.begin(instance, (folder / name).c_str(), &annotation.run, &error));
    for (const dulse_gene& gene : annotation.genes) check(output.write_gene(instance, &gene, &error));
    for (const auto& [gene, reason] : annotation.left_out) {
        if (output.write_left_out != nullptr) check(output.write_left_out(instance, &gene, reason.c_str(), &error));
    }
    for (const auto& [label, text] : annotation.notes) {
        if (output.write_note != nullptr) check(output.write_note(instance, label.c_str(), text.c_str(), &error));
    }
    for (const Annotation::Query& query : annotation.unplaced) {
        if (output.write_unplaced != nullptr) {
            check(output.write_unplaced(instance, &query.record, query.reason.c_str(), &error));
        }
    }
    check(output.finish(instance, &error));

    if (std::filesystem::exists(folder / name)) throw std::logic_error(name + " was written in place, or twice");
    for (const auto& [path, staged_path] : staged_) std::filesystem::rename(staged_path, path);
}

std::string Workbench::columns_of(const Annotation& annotation, const std::string& name, const std::string& columns) {
    std::filesystem::remove(folder / name);
    write(annotation, name);
    return shell("grep -v '^[#@]' " + name + " | cut -f " + columns + " | tr '\\t' ' '");
}

std::string Workbench::shell(const std::string& command) const {
    folder.write("command.sh", "set -e -o pipefail\nexport LC_ALL=C\n" + command);
    const std::string line = "cd '" + folder.path().string() + "' && bash command.sh >printed.txt 2>&1";
    if (std::system(line.c_str()) != 0) throw std::runtime_error(command + " failed: " + read("printed.txt"));
    return read("printed.txt");
}

std::string Workbench::exons_in(const std::string& name) const {
    const std::string format = format_of(name);
    std::string command = "zcat -f " + name + " | ";
    if (format == "gff3" || format == "gtf") command += "gffread --bed | cut -f 1-12 | bedtools bed12tobed6";
    if (format == "bed") command += "bedtools bed12tobed6";
    if (format == "sam" || format == "bam") {
        command = "samtools view -u " + name + " | bedtools bamtobed -bed12 | sed s/^#/%23/ | bedtools bed12tobed6";
    }
    if (format == "jsonl") command += R"(jq -r '.sequence as $name | .exons[]? | [$name, .begin, .end] | @tsv')";
    if (format == "paf") {
        command += R"(awk -v OFS='\t' '{ start = end = $8; cigar = substr($NF, 6)
            while (match(cigar, /[MIDN]/)) {
                count = substr(cigar, 1, RSTART - 1); step = substr(cigar, RSTART, 1); cigar = substr(cigar, RSTART + 1)
                if (step == "N") { print $6, start, end; start = end + count }
                if (step != "I") end += count
            }
            print $6, start, end; if (end != $9) exit 1 }')";
    }
    return shell(command + " | cut -f 1-3 | sort");
}

std::string Workbench::differences_from_gffread(const std::string& name) const {
    return shell("samtools faidx genome.fa; zcat -f " + name + R"( | gffread -g genome.fa -S -y theirs.faa -w theirs.fna
        records() { awk '/^>/ { printf "\n%s ", $1; next } { printf "%s", toupper($0) }' "$1" | sed 's/[*]$//' | sort; }
        intact() { records "$1" | join -v 1 - <(sed -n 's/ .*flags=.*frameshift.*//p' genes.faa | sort); }
        diff <(intact genes.faa) <(intact theirs.faa) || true
        diff <(records genes.fna) <(records theirs.fna) || true)");
}

std::string Workbench::differences_from_samtools(const std::string& name) const {
    return shell("samtools calmd " + name + " genome.fa >/dev/null");
}

std::string Workbench::ncbi_errors_in(const std::string& name) const {
    const char* const to_table = "python3 '" DULSE_SOURCE_DIRECTORY "/tests/outputs/feature_table.py' < ";
    return shell((name.ends_with(".tbl") ? "cat " : to_table) + name + R"( > submission.tbl
        cp genome.fa submission.fsa
        tbl2asn -i submission.fsa -a s -V v -j '[organism=Eukaryota] [gcode=1]' 2> tbl2asn.log
        grep -q cdregion submission.sqn
        sed -n -E '/^(ERROR|REJECT|FATAL).*SEQ_(FEAT|INST)/p' submission.val)");
}

/// Debian's modules belong to Debian's Python, which need not be the first on the path.
std::string Workbench::flat_features_in(const std::string& name) const {
    return shell("PATH=/usr/bin:$PATH python3 '" DULSE_SOURCE_DIRECTORY "/tests/outputs/flat_file.py' " + name +
                 " genome.fa");
}

}  // namespace dulse::test
