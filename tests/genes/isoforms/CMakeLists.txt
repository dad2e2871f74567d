dulse_add_suite(isoforms SOURCES assembly_test.cpp experiment.cpp join_test.cpp twins_test.cpp
    LIBRARIES Dulse::genes test_invariant_rules TBB::tbb fmt::fmt LABELS threads)
