# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

cores=$(nproc)

step() {
    echo "== $*" >&2
}

# configure FOLDER [CMAKE OPTION]...
# A folder that is configured already keeps its generator and its compiler launcher.
configure() {
    local folder=$1
    shift
    if [[ ! -f $folder/CMakeCache.txt ]]; then
        if command -v ninja > /dev/null; then set -- -G Ninja "$@"; fi
        if command -v ccache > /dev/null; then set -- -DCMAKE_CXX_COMPILER_LAUNCHER=ccache "$@"; fi
    fi
    cmake -S . -B "$folder" --log-level=WARNING "$@"
}

# build FOLDER [TARGET]...
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "$cores" ${1:+--target "$@"}
}

# run_tests FOLDER [CTEST OPTION]...
run_tests() {
    ctest --parallel "$cores" --output-on-failure --no-tests=error --test-dir "$@"
}
