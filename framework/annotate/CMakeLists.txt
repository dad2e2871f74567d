dulse_add_layer(annotate
    aligner.cpp
    annotator.cpp
    assemble.cpp
    candidates.cpp
    coding.cpp
    examples.cpp
    finish.cpp
    gap_search.cpp
    genes.cpp
    genetic_code.cpp
    grid.cpp
    grid_fill.cpp
    grid_trace.cpp
    guide.cpp
    intron_lengths.cpp
    link.cpp
    locate.cpp
    locus.cpp
    locus_worker.cpp
    parallel.cpp
    plugins.cpp
    polish.cpp
    prospect.cpp
    prospect_lanes.cpp
    ranking.cpp
    reading.cpp
    scan.cpp
    scoring.cpp
    seed_index.cpp
    settings.cpp
    splices.cpp
    strand.cpp
    transcript.cpp
)
target_link_libraries(dulse_annotate PUBLIC Dulse::core Dulse::io Dulse::sdk PRIVATE fmt::fmt hwy::hwy TBB::tbb)
target_compile_definitions(dulse_annotate PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)
# Lets the compiler put the plain loops over bases and scores in vectors too.
target_compile_options(dulse_annotate PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)
