# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

cores=$(nproc)

# With paths relative to the checkout, ccache serves other checkouts too, such as the clone that a test builds.
export CCACHE_BASEDIR=$PWD

step() {
    echo "== $*" >&2
}

# configure FOLDER [CMAKE OPTION]...
# A folder that is configured already keeps its generator, its compiler launcher and its linker.
configure() {
    local folder=$1
    shift
    if [[ ! -f $folder/CMakeCache.txt ]]; then
        if command -v ninja > /dev/null; then set -- -G Ninja "$@"; fi
        if command -v ccache > /dev/null; then set -- -DCMAKE_CXX_COMPILER_LAUNCHER=ccache "$@"; fi
        # The tests are large programs to link. GCC knows of mold from version 12 on.
        if c++ -fuse-ld=mold -Wl,--version &> /dev/null; then set -- -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=mold "$@"; fi
    fi
    cmake -S . -B "$folder" --log-level=WARNING "$@"
}

# build FOLDER [TARGET]...
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "$cores" ${1:+--target "$@"}
}

# The source files that a failed build's errors are in, or that led to them. Run it in the build's folder.
blamed_files() {
    grep -oP '^(In file included from )?\K[^ :][^:]*\.cpp(?=:\d+:($|\d+: (fatal )?error|.*requested here))' build.log |
        xargs -r -d '\n' realpath --no-symlinks
}

# Likewise, all the files of the units that failed.
files_of_failed_units() {
    sed -n 's/^FAILED: \(.*unity_[^ ]*\)\.o .*/\1/p' build.log | xargs -r -d '\n' sed -n 's/^#include "\(.*\)"$/\1/p'
}

# build_united FOLDER [TARGET]...
# A unity build (cmake/Unity.cmake). A file that does not compile among others is set apart, and tried again alone.
build_united() {
    local folder=$1 apart before suspects
    shift
    apart=$(sed -n 's/^DULSE_UNITY_APART:STRING=//p' "$folder/CMakeCache.txt")
    until ninja -C "$folder" -j "$cores" -k 0 "$@" | tee "$folder/build.log"; do
        before=$apart
        for suspects in blamed_files files_of_failed_units; do
            apart=$({ tr ';' '\n' <<< "$apart" && cd "$folder" && $suspects; } | sed '/^$/d' | sort -u | paste -sd ';') ||
                true
            [[ $apart == "$before" ]] || break
        done
        [[ $apart != "$before" ]] || return 1
        step "Trying again, with these files alone: $apart"
        configure "$folder" "-DDULSE_UNITY_APART:STRING=$apart"
    done
}

# run_tests FOLDER [CTEST OPTION]...
run_tests() {
    ctest --parallel "$cores" --output-on-failure --no-tests=error --test-dir "$@"
}
