file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
dulse_add_suite(align SOURCES ${sources} LIBRARIES Dulse::align hwy::hwy)
target_compile_definitions(test_align PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)

add_subdirectory(cases)
