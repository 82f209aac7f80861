find_package(benchmark REQUIRED)

file(GLOB benchmark_sources CONFIGURE_DEPENDS *.cpp)
add_executable(tightspan_bench ${benchmark_sources})
target_compile_definitions(tightspan_bench PRIVATE TIGHTSPAN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(tightspan_bench PRIVATE tightspan_core coin_for_programs benchmark::benchmark_main)
