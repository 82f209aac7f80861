// The examples and remarks that end each command's help.
#pragma once

namespace tightspan::cli {

inline constexpr const char* main_footer = R"(Examples:
  tightspan solve examples/cafe.csv --capacity Fitter=2 -o cafe.html
  tightspan solve examples/house.json
  tightspan solve examples/house.json --time-limit 60 -o result.json
  tightspan check examples/house.json result.json
  tightspan bound examples/workshop.sm
  tightspan export examples/workshop.sm -o workshop.mps
  tightspan convert examples/workshop.sm -o workshop.json
  tightspan generate --variant multi-mode --activities 50 -o random.json
  tightspan batch examples -o results.jsonl
  tightspan solve --help

Exit status: 0 for a schedule, a bound or a passed check; 1 for infeasible, no schedule in time
or a failed check; 2 for a bad call, bad input or failed output; 3 for an internal error.)";

inline constexpr const char* solve_footer = R"(Examples:
  tightspan solve examples/cafe.csv --start 2027-03-01 --what-if -o cafe.html
  tightspan solve examples/house.json -o schedule.csv -o result.json
  tightspan solve examples/house.json --start-from result.json -o result.json
  tightspan solve examples/workshop.sm --threads 1 --seed 7 --work-limit 500000 --json

Ctrl-C ends the search and gives the best result so far.)";

inline constexpr const char* bound_footer = R"(Examples:
  tightspan bound examples/workshop.sm --time-limit 60
  tightspan bound examples/workshop.sm --method critical-path -o bound.json
  tightspan check examples/workshop.sm bound.json

Ctrl-C ends the search and gives the best bound so far.)";

inline constexpr const char* export_footer = R"(Examples:
  tightspan export examples/workshop.sm -o workshop.mps
  tightspan export examples/workshop.sm --formulation ddt --cuts none --presolve off -o workshop.lp

The limits and Ctrl-C end the search for cuts; the model is then written.
`tightspan check` reads a solver's solution file back into a schedule.)";

inline constexpr const char* check_footer = R"(Examples:
  tightspan check examples/house.json result.json
  tightspan solve examples/workshop.sm --json | tightspan check examples/workshop.sm -)";

inline constexpr const char* convert_footer = R"(Examples:
  tightspan convert examples/workshop.sm -o workshop.json
  tightspan convert examples/workshop.sm --to rcp)";

inline constexpr const char* generate_footer = R"(Examples:
  tightspan generate --activities 120 --tightness 0.8 --seed 3 -o tight.sm
  tightspan generate --variant flexible,multi-mode --activities 12 | tightspan solve -
  tightspan generate --activities 2000 --workers 80 --skills 10 -o teams.json

Every problem has a schedule, and equal options give equal problems on any machine.)";

inline constexpr const char* parameters_footer = R"(Examples:
  tightspan parameters
  tightspan solve examples/workshop.sm --set restart_unit=100 --set activity_decay=0.9

The parameters change the speed of a search, and never the truth of its result.
Their names and defaults may change from one release to the next.)";

inline constexpr const char* batch_footer = R"(Examples:
  tightspan batch examples -o results.jsonl --time-limit 60
  tightspan batch examples -o bounds-1.jsonl --command bound --shard 1/2

After an interruption of any kind, the same command goes on where the log ends.
Exit status: 2 if a file could not be solved, 1 if one has no answer yet, and 0 otherwise.)";

}  // namespace tightspan::cli
