dulse_add_suite(io
    SOURCES files.cpp text_test.cpp sequences_test.cpp proteins_test.cpp annotation_test.cpp alignments_test.cpp
    LIBRARIES Dulse::io PkgConfig::htslib hwy::hwy
    LABELS threads)
dulse_add_suite(io_scale SOURCES files.cpp scale_test.cpp LIBRARIES Dulse::io PkgConfig::htslib LABELS slow)
