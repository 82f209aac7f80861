cmake_minimum_required(VERSION 3.25)
project(tightspan VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A solver for resource-constrained project scheduling")

option(TIGHTSPAN_TESTS "Build the tests" OFF)
option(TIGHTSPAN_BENCHMARKS "Build the benchmarks" OFF)
option(TIGHTSPAN_ONLY_ORACLE_TESTS "Build only what the tests against an oracle need" OFF)
set(TIGHTSPAN_SANITIZERS "" CACHE STRING "The argument of -fsanitize=, or empty for none")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # The sloppiness settings are those that ccache needs to work with a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
        CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees overlapping and oversized copies in plain string concatenation where there are none.
    add_compile_options(-Wno-restrict -Wno-stringop-overflow)
endif()
if(TIGHTSPAN_SANITIZERS)
    add_compile_options(-fsanitize=${TIGHTSPAN_SANITIZERS} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${TIGHTSPAN_SANITIZERS})
endif()

find_package(Threads REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(pugixml 1.11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
include(cmake/Coin.cmake)
include(cmake/Page.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM library_sources ${program_sources})

# Little time is spent in these, and they compile much faster with less optimisation.
file(GLOB cold_sources src/cli/*.cpp src/report/*.cpp src/plan/*.cpp src/formats/*/*.cpp)
set_source_files_properties(${cold_sources} PROPERTIES COMPILE_OPTIONS
                            $<IF:$<CONFIG:Debug>,-O0,-O1>)
if(TIGHTSPAN_ONLY_ORACLE_TESTS)
    list(FILTER library_sources EXCLUDE REGEX "/src/report/[^/]*$")
    set(program_sources "")
endif()

add_library(tightspan STATIC ${library_sources})
add_library(tightspan::tightspan ALIAS tightspan)
target_compile_features(tightspan PUBLIC cxx_std_20)
target_include_directories(tightspan PUBLIC include PRIVATE src ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(tightspan PRIVATE fmt::fmt nlohmann_json::nlohmann_json coin_or
                      pugixml::pugixml PkgConfig::libzip PkgConfig::utf8proc Threads::Threads)
# These take a third of each file's time. The linter reads the sources without them.
target_precompile_headers(tightspan PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <functional>
                          <map> <memory> <mutex> <numeric> <optional> <span> <string> <vector>
                          <fmt/core.h>)

if(program_sources)
    add_executable(tightspan_cli ${program_sources})
    set_target_properties(tightspan_cli PROPERTIES OUTPUT_NAME tightspan)
    target_compile_definitions(tightspan_cli PRIVATE TIGHTSPAN_VERSION="${PROJECT_VERSION}")
    target_include_directories(tightspan_cli PRIVATE src)
    target_link_libraries(tightspan_cli PRIVATE tightspan CLI11::CLI11 fmt::fmt
                          nlohmann_json::nlohmann_json)
endif()

if(TIGHTSPAN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(TIGHTSPAN_BENCHMARKS)
    add_subdirectory(bench)
endif()
