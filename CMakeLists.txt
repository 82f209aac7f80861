cmake_minimum_required(VERSION 3.25)
project(tightspan VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/")
add_library(tightspan STATIC ${library_sources})
target_include_directories(tightspan PUBLIC include PRIVATE src)
target_link_libraries(tightspan PRIVATE Threads::Threads fmt::fmt nlohmann_json::nlohmann_json)
