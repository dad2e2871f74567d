dulse_add_suite(survey SOURCES assemblies_test.cpp twins_test.cpp LIBRARIES Dulse::survey)
dulse_add_suite(mask SOURCES mask_test.cpp LIBRARIES test_workspace LABELS threads)
