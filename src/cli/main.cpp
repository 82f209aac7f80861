#include "cli/program.hpp"

int main(int argc, char** argv) {
    return tightspan::cli::run_program({argv + 1, argv + argc});
}
