find_package(GTest REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
foreach(source IN LISTS test_sources)
    file(STRINGS ${source} wanted REGEX "^TEST.*\\([A-Za-z]*(${TIGHTSPAN_SUITES})")
    if(TIGHTSPAN_SUITES AND NOT wanted)
        list(REMOVE_ITEM test_sources ${source})
    endif()
endforeach()
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
list(FILTER support_sources EXCLUDE REGEX "_test\\.cpp$")

# The helpers of support/ are compiled apart from its tests, since they are optimised.
unite(test_units ${test_sources})
add_library(test_support OBJECT ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC tightspan_dependencies)
target_compile_options(test_support PRIVATE -O2)

add_executable(tightspan_tests ${test_units})
# On one file alone, so that ccache serves the others to a copy of the project.
set_source_files_properties(support/data.cpp PROPERTIES COMPILE_DEFINITIONS
                            TIGHTSPAN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(tightspan_tests PRIVATE test_support tightspan_core coin_for_programs
                      GTest::gmock GTest::gtest_main)

if(NOT TIGHTSPAN_SUITES)
    target_sources(tightspan_tests PRIVATE fuzz/targets.cpp)
    target_link_libraries(tightspan_tests PRIVATE tightspan_commands)
    # Only the preset `fuzz` builds the fuzzer. This tells editors and the linter how it compiles.
    add_library(fuzzer_entry OBJECT EXCLUDE_FROM_ALL fuzz/fuzzer.cpp)
    target_include_directories(fuzzer_entry PRIVATE .)
    target_link_libraries(fuzzer_entry PRIVATE fmt::fmt)
    # The same for the program that scripts/test-arm builds.
    add_library(cross_entry OBJECT EXCLUDE_FROM_ALL cross/vector_profile.cpp)
    target_include_directories(cross_entry PRIVATE .)
endif()

# Test bodies take longer to optimise than to run. The exhaustive oracle is the other way round.
target_compile_options(tightspan_tests PRIVATE -O0)
target_precompile_headers(tightspan_tests PRIVATE <gtest/gtest.h> <gmock/gmock.h> <fmt/format.h>)

add_test(NAME tightspan_tests COMMAND tightspan_tests)
