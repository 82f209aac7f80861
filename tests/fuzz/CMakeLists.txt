# The fuzzer, built by Clang from the readers and the layers below them alone.
set(source ${PROJECT_SOURCE_DIR}/src)
file(GLOB_RECURSE readers CONFIGURE_DEPENDS
     ${source}/model/*.cpp ${source}/plan/*.cpp ${source}/formats/*.cpp)
add_part(fuzzed ${readers} ${source}/batch/best_known.cpp ${source}/batch/log_reader.cpp
         targets.cpp ../support/data.cpp)
target_include_directories(fuzzed PUBLIC ${PROJECT_SOURCE_DIR}/include ${source} ..)
target_compile_options(fuzzed PUBLIC -fsanitize=fuzzer-no-link)
set_source_files_properties(../support/data.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_DEFINITIONS TIGHTSPAN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzzed PUBLIC fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml
                      PkgConfig::libzip PkgConfig::utf8proc)

add_executable(tightspan_fuzzer fuzzer.cpp)
target_link_libraries(tightspan_fuzzer PRIVATE fuzzed)
target_link_options(tightspan_fuzzer PRIVATE -fsanitize=fuzzer)
