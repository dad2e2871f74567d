dulse_add_suite(genes SOURCES lab.cpp structure_test.cpp coding_test.cpp evidence_test.cpp)
