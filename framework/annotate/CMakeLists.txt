dulse_add_layer(annotate
    annotator.cpp locus_worker.cpp
    locate/link.cpp locate/locate.cpp locate/repeats.cpp locate/scan.cpp locate/seed_index.cpp
    locus/guide.cpp locus/intron_lengths.cpp locus/locus.cpp locus/reading.cpp locus/splices.cpp locus/strand.cpp
    candidates/candidates.cpp candidates/gap_search.cpp candidates/prospect.cpp candidates/prospect_lanes.cpp
    assemble.cpp polish.cpp
    align/aligner.cpp align/grid.cpp align/grid_fill.cpp align/grid_trace.cpp align/scoring.cpp
    models/coding.cpp models/finish.cpp models/ranking.cpp models/transcript.cpp
    examples.cpp genes.cpp genetic_code.cpp parallel.cpp plugins.cpp settings.cpp
)
target_link_libraries(dulse_annotate PUBLIC Dulse::core Dulse::io Dulse::sdk PRIVATE fmt::fmt hwy::hwy TBB::tbb)
target_compile_definitions(dulse_annotate PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)
# Lets the compiler put the plain loops over bases and scores in vectors too.
target_compile_options(dulse_annotate PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)
